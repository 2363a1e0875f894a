#include "systems/direct/checked_factors.hpp"

#include "support/error.hpp"
#include "support/interpolative.hpp"
#include "support/stopwatch.hpp"
#include "systems/direct/probe.hpp"

namespace axibie {
namespace {

// What rounding alone leaves in the probe's residual.
constexpr double least_residual = 1e-13;
constexpr int most_attempts = 3;
// Within a digit of the finest compression, most of a residual is rounding, and further attempts only draw it anew: on
// Maxwell's spheroids they moved it by up to twice either way. With this slack it is still under half the tolerance.
constexpr double nearly_finest = 10 * finest_decomposition, slack_of_rounding = 3;
// A residual above those of solids as thin as 1 : 1000, whose data never reach their worst direction.
constexpr double worth_going_dense = 1e-7;

// Within a few seconds, which a second attempt at compression would take too.
bool is_cheap_when_dense(const Equation &equation, double available_bytes) {
    constexpr double most_flops = 3e11;
    const double unknowns = real(equation.grid->size() * equation.components()), parts = real(equation.traits().parts);
    const double numbers = square(unknowns) * parts * real(count_of(equation.modes));
    return 2.0 / 3 * unknowns * parts * numbers <= most_flops && 2 * numbers * sizeof(double) <= available_bytes;
}

}  // namespace

CheckedFactors::CheckedFactors(Equation equation, const Settings &settings, const Workers &workers, SetupTimes &times,
                               const CheckedFactors *earlier)
    : equation_(std::move(equation)), method_(settings.method) {
    if (equation_.modes.empty()) return;
    const double foreseen = settings.budget.residual(settings.expected_condition) / settings.budget.residual(1);
    compression_ = {std::max(settings.budget.compression() * foreseen, finest_decomposition)};
    const bool may_go_dense = settings.may_go_dense && is_cheap_when_dense(equation_, settings.available_bytes);
    went_dense_ = may_go_dense && earlier != nullptr && earlier->went_dense_;
    if (went_dense_) method_ = Method::dense;
    if (earlier != nullptr && (!earlier->tree_ || earlier->equation_.modes != equation_.modes ||
                               earlier->equation_.components() != equation_.components()))
        earlier = nullptr;
    // What the earlier grid needed, this one will.
    if (earlier != nullptr)
        compression_ = {std::min(compression_.accuracy, earlier->compression_.accuracy),
                        earlier->compression_.oversampling};
    for (int attempt = 1;; ++attempt) {
        factor_once(attempt == 1 ? earlier : nullptr, settings, workers, times);
        if (method_ == Method::dense) return;
        // An ill-conditioned matrix magnifies what compression drops.
        const double wanted = std::max(settings.budget.residual(condition_), least_residual);
        // Rounding leaves a thousand times less in dense factors.
        if (may_go_dense && residual_ > std::max(settings.budget.tolerance, worth_going_dense)) {
            method_ = Method::dense;
            went_dense_ = true;
            residual_ = 0;
            tree_.reset();
            continue;
        }
        const double slack = compression_.accuracy < nearly_finest ? slack_of_rounding : 1;
        const double enough =
            std::max({wanted, slack * settings.budget.residual(condition_), least_residual * condition_});
        if (attempt == most_attempts || residual_ <= enough) return;
        compression_ = {std::max(compression_.accuracy * wanted / (4 * residual_), finest_decomposition),
                        compression_.oversampling * (attempt == 1 ? 1.5 : 4)};
    }
}

Skeletons CheckedFactors::plan(Entries &entries, const CheckedFactors *earlier) {
    const Grid &grid = *equation_.grid;
    if (method_ == Method::dense) return single_box(grid);
    std::optional<GridChange> change =
        earlier != nullptr ? GridChange::between(*earlier->equation_.grid, grid) : std::nullopt;
    // A tree of its own suits a grid better, if there is little to keep.
    if (!change || 4 * std::ranges::count(change->at_rest(), true) < count_of(grid.panels()))
        return choose_skeletons(entries, tree_.emplace(grid, leaf_panels(grid.order())), compression_);
    const ClusterTree &tree = tree_.emplace(grid, *earlier->tree_, *change);
    return choose_skeletons(entries, tree, compression_, EarlierPlan{earlier->factors_->boxes(), std::move(*change)});
}

double CheckedFactors::share_kept() const {
    if (!factors_) return 0;
    Index kept = 0;
    for (const SkeletonBox &box : factors_->boxes()) kept += box.earlier >= 0 ? box.redundant : 0;
    return real(kept) / real(equation_.grid->size());
}

void CheckedFactors::factor_once(const CheckedFactors *earlier, const Settings &settings, const Workers &workers,
                                 SetupTimes &times) {
    Stopwatch watch;
    factors_.reset();
    Entries entries(equation_, workers);
    Skeletons skeletons = plan(entries, earlier);
    times.compress += watch.lap();

    if (const double bytes = BoxMatrices::bytes(equation_, skeletons); bytes > settings.available_bytes) {
        fail(AXIBIE_ERROR_MEMORY, "the factors need ", bytes / 1e9, " GB, and only ", settings.available_bytes / 1e9,
             " GB are left under memory_limit; loosen the tolerance, or split the modes with mode_stride");
    }
    BoxMatrices matrices(entries, skeletons);
    times.assemble += watch.lap();

    factors_ = factor(equation_, std::move(skeletons), std::move(matrices),
                      earlier != nullptr ? earlier->factors_.get() : nullptr, workers);
    Probe probe(equation_, *factors_, equation_.modes[0] < settings.doubtful_modes, workers);
    given_up_ = probe.give_up(settings.doubtful_modes, settings.doubtful_condition);
    condition_ = probe.condition();
    worst_mode_ = probe.worst_mode();
    if (condition_ == infinity)
        fail(AXIBIE_ERROR_SINGULAR, "the matrix of mode ", worst_mode_,
             " is singular, so the equation has no unique solution");
    if (method_ == Method::fast) residual_ = probe.residual(entries);
    times.factor += watch.lap();
}

void CheckedFactors::solve(Spectrum &values, const Workers &workers, Stage stage) const {
    // Reading the factors is most of a solve, so the fast method passes over modes in which the data are negligible.
    ModeList modes = equation_.modes;
    modes.erase(std::lower_bound(modes.begin(), modes.end(), values.shape().modes), modes.end());
    if (method_ == Method::fast && equation_.traits().known_form) {
        const Index significant = values.significant_modes(equation_.traits().accuracy * std::min(1.0, 3 / condition_));
        modes.erase(std::lower_bound(modes.begin(), modes.end(), significant), modes.end());
    }
    values.keep_only(modes);
    if (factors_) factors_->solve(values, count_of(modes), workers, stage);
}

}  // namespace axibie
