#include "solver/system.hpp"

#include "nystrom/quadrature_check.hpp"
#include "solver/first_grid.hpp"
#include "solver/memory.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

void check_combination(const Definition &definition) {
    const Options &options = definition.options;
    if (options.mode_offset >= options.mode_stride) {
        fail(AXIBIE_ERROR_ARGUMENT, "mode_offset is ", options.mode_offset,
             ", but must be less than mode_stride, which is ", options.mode_stride);
    }
    if (definition.problem.is_custom() && !definition.kernel)
        fail(AXIBIE_ERROR_STATE, "a custom problem needs a kernel; call axibie_set_kernel first");
    const std::vector<Stack> &stacks = definition.scene.stacks();
    if (stacks.size() == 1) return;
    const char *objection = definition.problem.is_custom() ? "a custom kernel does not allow"
                            : options.mode_stride > 1 ? "couples their modes, so a split by mode_stride has no meaning"
                            : options.n_theta == 1    ? "makes the problem not axisymmetric, so n_theta cannot be 1"
                                                      : nullptr;
    if (objection == nullptr) return;
    fail(AXIBIE_ERROR_UNSUPPORTED, "bodies ", stacks[0].bodies[0], " and ", stacks[1].bodies[0],
         " have different axes, which ", objection);
}

Layers layers_of(const Formulation &formulation, bool is_complex, const std::vector<Index> &bodies) {
    Layers layers{formulation.wavenumbers,
                  std::vector(formulation.unknowns, Direction::normal),
                  formulation.unknowns,
                  is_complex,
                  {}};
    for (const Index body : bodies) layers.bodies.push_back(formulation.bodies[body].layers);
    return layers;
}

// A custom kernel is first taken to be even in the angle.
Equation equation_of(const Definition &definition, const Formulation &formulation, const Member &member,
                     const std::vector<Index> &bodies, ModeList modes, bool even, double accuracy) {
    const Options &options = definition.options;
    Equation equation{member.grid, nullptr, {}, std::move(modes)};
    double area = 0;
    for (const Index index : bodies) {
        const BodyFormulation &body = formulation.bodies[index];
        const std::vector<Complex> diagonal = body.diagonal();
        equation.bodies.push_back({even ? diagonal : std::vector<Complex>{diagonal[0], 0, 0, diagonal[0]},
                                   !body.is_first_kind              ? 0
                                   : definition.problem.is_custom() ? 1
                                                                    : body.length,
                                   {}});
        for (const Measure measure : body.data_measures)
            equation.bodies.back().is_flux.push_back(measure == Measure::flux);
        area += definition.scene.profile(index).area;
    }
    if (definition.problem.is_custom()) {
        equation.kernel = custom_kernel({definition.kernel, member.frame, definition.problem.is_complex,
                                         !options.smooth_kernel(), even, 0.1 * std::abs(options.diagonal) / area},
                                        accuracy);
    } else {
        equation.kernel = layer_kernel(member.layers, accuracy);
    }
    return equation;
}

}  // namespace

System::System(const Definition &definition, std::shared_ptr<const Discretization> grid, const Workers &workers,
               const ModeList *modes)
    : grid_(std::move(grid)), formulation_(definition.formulation()), tolerance_(definition.options.tolerance) {
    check_combination(definition);
    for (const Discretization::StackGrid &stack : grid_->stacks()) {
        members_.push_back({stack.grid, nullptr, layers_of(formulation_, definition.problem.is_complex, stack.bodies),
                            stack.frame, stack.angles});
    }
    const double accuracy = definition.options.accuracy();
    factor(definition, modes, accuracy, workers);
    judge_condition(definition);
    // An ill-conditioned matrix magnifies the errors of quadrature.
    if (!warning_ && condition_ * accuracy > 3 * tolerance_ && accuracy > 1e-16) {
        factor(definition, modes, std::max(0.01 * tolerance_ / condition_, 2e-17), workers);
        judge_condition(definition);
    }

    for (const Mesh &mesh : grid_->meshes()) {
        std::vector<double> &errors = quadrature_errors_.emplace_back();
        for (const Panel &panel : mesh)
            errors.push_back(quadrature_error(panel, grid_->order(), definition.options.oscillation()));
    }
    if (definition.problem.is_custom()) {
        const std::vector<double> found = quadrature_errors_of(solver(0).equation(), workers);
        auto next = found.begin();
        for (std::vector<double> &errors : quadrature_errors_) {
            for (double &error : errors) error = std::max(error, *next++);
        }
    }
    if (members_.size() > 1) couple(definition, workers);
}

// Later steps of GMRES need ever fewer digits, and a coupling's cost goes as their fourth power.
void System::couple(const Definition &definition, const Workers &workers) {
    const Scene &scene = definition.scene;
    const auto gap = [&](Index a, Index b) { return scene.gap(scene.stacks()[a], scene.stacks()[b]); };
    // A normal derivative multiplies each mode that is dropped by its number.
    const double margin = definition.problem.condition == Problem::Condition::dirichlet ? 0.5 : 0.05;
    const double finest = margin * std::min(tolerance_, 2e-5);
    for (const double share : {1.0, 0.72, 0.45}) {
        if (std::pow(finest, share) < 3e-3) couplings_.emplace_back(members_, gap, std::pow(finest, share), workers);
    }
    if (!ChargeBalance::helps(definition)) return;
    balance_.emplace(scene, members_, [&](std::vector<Spectrum> &values) { solve_each(values, workers, {}); });
}

void System::factor(const Definition &definition, const ModeList *modes, double accuracy, const Workers &workers) {
    solvers_.clear();
    solver_of_stack_.clear();
    const MemoryForecast forecast(definition, grid_.get());
    forecast.require_room();

    // Copies of one shape on one grid share a factorisation.
    std::vector<Index> originals;
    for (const Member &member : members_) {
        const auto same = std::find_if(originals.begin(), originals.end(), [&](Index index) {
            const Member &other = members_[index];
            const auto alike = [&](Index a, Index b) { return formulation_.bodies[a] == formulation_.bodies[b]; };
            const std::vector<Index> &own = grid_->stacks()[&member - members_.data()].bodies;
            return other.grid == member.grid && other.angles == member.angles &&
                   std::equal(own.begin(), own.end(), grid_->stacks()[index].bodies.begin(), alike);
        });
        solver_of_stack_.push_back(same - originals.begin());
        if (same == originals.end()) originals.push_back(&member - members_.data());
    }

    solvers_.resize(originals.size());
    const bool side_by_side = count_of(originals) >= 4 * workers.threads();
    std::vector<SetupTimes> times(workers.threads());
    (side_by_side ? workers : workers.alone())
        .for_each(count_of(originals), {side_by_side ? "factor" : nullptr}, [&](Index task, Index worker) {
            const Index stack = originals[task];
            Member &member = members_[stack];
            const DirectSolver::Settings settings{forecast.method(stack), tolerance_,
                                                  definition.options.allowed_bytes()};
            const auto set_up = [&](bool even) {
                Equation equation = equation_of(
                    definition, formulation_, member, grid_->stacks()[stack].bodies,
                    modes != nullptr ? *modes : own_modes(definition.options, member.modes()), even, accuracy);
                solvers_[task] = std::make_unique<DirectSolver>(std::move(equation), settings,
                                                                side_by_side ? Workers() : workers, times[worker]);
            };
            try {
                set_up(true);
            } catch (const KernelIsNotEven &) {
                set_up(false);
            }
            member.tree = std::make_shared<const SourceTree>(member.grid, solvers_[task]->equation().traits());
        });
    for (Index stack = 0; stack < count_of(members_); ++stack)
        members_[stack].tree = members_[originals[solver_of_stack_[stack]]].tree;
    for (const SetupTimes &part : times) {
        const double share = side_by_side ? 1 / real(workers.threads()) : 1;
        times_ = {times_.compress + share * part.compress, times_.assemble + share * part.assemble,
                  times_.factor + share * part.factor};
    }
}

void System::judge_condition(const Definition &definition) {
    const double diagonal =
        definition.problem.is_custom() && definition.options.diagonal != 0 ? std::abs(definition.options.diagonal) : 1;
    Index worst = 0;
    residual_ = 0;
    for (Index stack = 0; stack < count_of(members_); ++stack) {
        residual_ = std::max(residual_, solver(stack).residual());
        if (solver(stack).condition() > solver(worst).condition()) worst = stack;
    }
    condition_ = solver(worst).condition() * diagonal;
    // Laplace problems have no resonance, and the large inverses of thin shapes matter only if the data excite them.
    const bool can_resonate = definition.problem.is_complex || definition.problem.is_custom();
    // A grid places a resonance to far better than the tolerance, and rounding spoils what is nearer than that.
    const double harmless = std::max(1e4, std::min(10 / tolerance_, 10 * tolerance_ / epsilon));
    if (condition_ < (can_resonate ? std::min(harmless, 1e11) : 1e11)) return;
    warning_ = {AXIBIE_WARNING_ILL_CONDITIONED,
                text("the matrix of mode ", solver(worst).worst_mode(), " is ",
                     condition_ < 1e11 ? "nearly singular" : "singular to working precision",
                     " (its inverse has a norm of about ", rounded(condition_), "), so results may miss the tolerance",
                     definition.problem.has_waves()
                         ? "; the wavenumber is at or near a resonance, where the solution is not unique"
                         : "")};
}

void scale_data(const Discretization &grid, const Formulation &formulation, ModalData &data, bool undo) {
    for (Index index = 0; index < count_of(grid.bodies()); ++index) {
        const Discretization::BodyPlace &body = grid.bodies()[index];
        const Spectrum::Shape &shape = data.stacks[body.stack].shape();
        const std::vector<double> &scales = formulation.bodies[index].data_scales;
        const MatrixView<double> values = data.stacks[body.stack].all().row_range(body.first_node, body.nodes);
        for (Index column = 0; column < values.columns; ++column) {
            const Index component = column / shape.width % shape.components;
            if (component >= count_of(scales) || scales[component] == 1) continue;
            const double scale = undo ? 1 / scales[component] : scales[component];
            for (Index i = 0; i < values.rows; ++i) values(i, column) *= scale;
        }
    }
}

}  // namespace axibie
