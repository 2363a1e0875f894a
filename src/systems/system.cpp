#include "systems/system.hpp"

#include "nystrom/quadrature_check.hpp"
#include "problems/amplification.hpp"
#include "systems/memory.hpp"

namespace axibie {
namespace {

// Up to this condition, compression's own share of the tolerance covers a resonance; measured in a spherical cavity.
constexpr double harmless_leak = 1000;
// The finite part of a hypersingular integral is about this many times smaller than its terms.
constexpr double finite_part_loss = 100;

void check_combination(const Definition &definition) {
    const Options &options = definition.options;
    if (options.mode_offset >= options.mode_stride) {
        fail(AXIBIE_ERROR_ARGUMENT, "mode_offset is ", options.mode_offset,
             ", but must be less than mode_stride, which is ", options.mode_stride);
    }
    if (definition.problem.is_custom() && !definition.kernel)
        fail(AXIBIE_ERROR_STATE, "a custom problem needs a kernel; call axibie_set_kernel first");
    const std::vector<CoaxialGroup> &groups = definition.scene.groups();
    if (groups.size() == 1) return;
    const char *objection = definition.problem.is_custom() ? "a custom kernel does not allow"
                            : options.mode_stride > 1 ? "couples their modes, so a split by mode_stride has no meaning"
                            : options.n_theta == 1    ? "makes the problem not axisymmetric, so n_theta cannot be 1"
                                                      : nullptr;
    if (objection == nullptr) return;
    fail(AXIBIE_ERROR_UNSUPPORTED, definition.label_of(groups[0].bodies[0]), " and ",
         definition.label_of(groups[1].bodies[0]), " have different axes, which ", objection);
}

// The greatest condition that draws no warning.
double harmless_condition(const Definition &definition) {
    constexpr double singular = 1e11;
    // Laplace problems have no resonance, and the large inverses of thin shapes matter only if the data excite them.
    if (!definition.problem.can_resonate()) return singular;
    // A grid places a resonance to far better than the tolerance, and rounding spoils what is nearer than that.
    const double tolerance = definition.options.tolerance;
    return std::clamp(std::min(10 / tolerance, 10 * tolerance / epsilon), 1e4, singular);
}

}  // namespace

System::System(const Definition &definition, std::shared_ptr<const Discretization> grid, const Workers &workers,
               const ModeList *modes, const System *earlier, double tightening)
    : grid_(std::move(grid)),
      formulation_(definition.formulation()),
      budget_(definition.options.budget().over(tightening)) {
    check_combination(definition);
    const bool is_coupled = grid_->groups().size() > 1;
    const double accuracy =
        budget_.over(formulation_.is_hypersingular ? finite_part_loss * divergence_amplification(definition) : 1)
            .kernels();
    factor(definition, {budget_, accuracy, modes}, earlier, workers);
    const bool is_probed = is_coupled && !definition.problem.has_maximum_principle();
    if (is_probed) probe_coupling(definition, workers);
    judge_condition(definition);

    // An ill-conditioned equation magnifies the errors of quadrature. Each direct solver has suited its compression to
    // its own condition, but not to that of the coupling. Nor near a resonance, where its probe's solution is all one
    // mode, and shows nothing of what compression leaks into that mode from the others.
    const double leak = definition.problem.can_resonate() ? std::max(1.0, direct_condition_ / harmless_leak) : 1;
    const bool is_hopeless = warning_ && (is_coupled || !definition.problem.can_resonate());
    if (!is_hopeless && ((condition() * accuracy > budget_.tolerance && accuracy > 1e-16) || coupled_condition_ > 30 ||
                         (leak > 1 && solvers_->largest_residual() > 0))) {
        const double finer = budget_.over(std::max(1.0, condition())).kernels();
        factor(definition, {budget_.over(coupled_condition_ * leak), finer, modes}, earlier, workers);
        judge_condition(definition);
    }
    field_accuracy_ = budget_.evaluation(direct_condition_);
    find_quadrature_errors(definition, workers);
    if (!is_coupled) return;

    if (is_probed && !warning_)
        magnification_ = std::max(1.0, coupled_condition_ * std::max(1.0, direct_condition_ / 5) / 4);
    const MemoryForecast forecast(definition, GridSizes::of(*grid_));
    loads_together_ = forecast.loads_together();
    const Iteration::Settings settings{budget_.over(magnification_).coupling(), forecast.kept_bytes()};
    iteration_ = std::make_unique<const Iteration>(definition, *grid_, formulation_, *solvers_, settings, workers);
    if (std::vector<Index> balances = Border::balances_on(*grid_, formulation_, Border::every_group);
        !balances.empty()) {
        border_.emplace(*grid_, formulation_, Border::every_group, std::move(balances),
                        [&](std::vector<Spectrum> &values) { solve(values, {}, workers); });
    }
}

void System::factor(const Definition &definition, const GroupSolvers::Settings &settings, const System *earlier,
                    const Workers &workers) {
    solvers_.reset();
    solvers_ =
        std::make_unique<const GroupSolvers>(definition, *grid_, formulation_, settings,
                                             earlier != nullptr ? earlier->solvers_.get() : nullptr, workers, times_);
    const double diagonal = definition.problem.is_custom() ? std::abs(definition.options.diagonal) : 0;
    direct_condition_ = solvers_->worst_conditioned().condition() * (diagonal > 0 ? diagonal : 1);
}

// The space between bodies may resonate where no axis does alone. A coarse coupling shows that there is no resonance,
// and ever finer ones how near one is.
void System::probe_coupling(const Definition &definition, const Workers &workers) {
    const double kept_bytes = MemoryForecast(definition, GridSizes::of(*grid_)).kept_bytes();
    for (double accuracy = 3e-4;; accuracy = std::max(1e-3 / coupled_condition_, 1e-15)) {
        coupled_condition_ =
            Iteration(definition, *grid_, formulation_, *solvers_, {accuracy, kept_bytes, true}, workers)
                .condition(workers);
        if (coupled_condition_ * accuracy < 0.03 || !(condition() < harmless_condition(definition))) return;
    }
}

void System::judge_condition(const Definition &definition) {
    warning_ = {};
    if (condition() < harmless_condition(definition)) return;
    const std::string subject = coupled_condition_ > direct_condition_
                                    ? "the equation of all the bodies together"
                                    : text("the matrix of mode ", solvers_->worst_conditioned().worst_mode());
    warning_ = {AXIBIE_WARNING_ILL_CONDITIONED,
                text(subject, " is ", condition() < 1e11 ? "nearly singular" : "singular to working precision",
                     " (its inverse has a norm of about ", rounded(condition()), "), so results may miss the tolerance",
                     definition.problem.has_waves()
                         ? "; the wavenumber is at or near a resonance, where the solution is not unique"
                         : "")};
}

void System::find_quadrature_errors(const Definition &definition, const Workers &workers) {
    for (const Mesh &mesh : grid_->meshes()) {
        std::vector<double> &errors = quadrature_errors_.emplace_back();
        for (const Panel &panel : mesh)
            errors.push_back(
                quadrature_error(panel, grid_->order(), definition.oscillation(count_of(quadrature_errors_) - 1)));
    }
    if (!definition.problem.is_custom()) return;
    const std::vector<double> found = quadrature_errors_of(solver(0).equation(), workers);
    auto next = found.begin();
    for (std::vector<double> &errors : quadrature_errors_) {
        for (double &error : errors) error = std::max(error, *next++);
    }
}

double System::least_error() const {
    return std::max({4 * epsilon, solvers_->largest_residual() / 30 * coupled_condition_,
                     iteration_ ? magnification_ * ErrorBudget::finest_iteration : 0});
}

Convergence System::solve(std::vector<Spectrum> &values, std::span<const Complex> charges,
                          const Workers &workers) const {
    const Index loads = values[0].shape().loads;
    const std::vector<Spectrum> given =
        formulation_.is_direct() ? solvers_->take_given(values, charges, workers) : std::vector<Spectrum>();
    Convergence worst;
    const double tolerance = budget_.over(magnification_).iteration();
    for (Index first = 0; first < loads && iteration_; first += loads_together_) {
        const Index count = std::min(loads_together_, loads - first);
        std::vector<Spectrum> copies = count < loads ? loads_of(values, first, count) : std::vector<Spectrum>();
        std::vector<Spectrum> &some = count < loads ? copies : values;
        if (!given.empty()) iteration_->subtract_fields(loads_of(given, first, count), some, workers);
        worst.include(iteration_->solve(some, tolerance, workers, Stage{"iterate"}.share(first, loads, count)));
        for (Index group = 0; group < count_of(copies); ++group) values[group].assign_load(first, copies[group]);
    }
    worst.residual *= magnification_;
    iteration_ ? iteration_->solver().solve(values, workers, {"solve"}) : solvers_->solve(values, workers, {"solve"});
    for (Index k = 0; k < count_of(given) * loads; ++k)
        values[k / loads].add_load(k % loads, 1, given[k / loads], k % loads);
    return worst;
}

Convergence System::solve(ModalData &values, const Workers &workers) const {
    std::vector<Complex> charges = std::move(values.charges);
    for (Index k = 0; k < count_of(charges); ++k) charges[k] /= values.units[k / count_of(formulation_.balances)];
    const Convergence convergence = solve(values.groups, charges, workers);
    if (border_) border_->apply(values.groups, charges);
    return convergence;
}

}  // namespace axibie
