#include "adaptivity/refiner.hpp"

#include <set>
#include <utility>

#include "adaptivity/first_grid.hpp"
#include "adaptivity/judged_solve.hpp"

namespace axibie {
namespace {

// The lowest modes feel the geometry most, and the strongest and the highest carry the data's own features.
ModeList pilot_modes(const std::vector<double> &sizes, double threshold) {
    const Index strongest = std::max_element(sizes.begin(), sizes.end()) - sizes.begin();
    Index highest = count_of(sizes) - 1;
    while (highest > 0 && sizes[highest] <= std::sqrt(threshold) * sizes[strongest]) --highest;
    const std::set<Index> modes{0, std::min<Index>(1, count_of(sizes) - 1), strongest, highest / 2, highest};
    return {modes.begin(), modes.end()};
}

}  // namespace

bool DataLog::are_new(const std::vector<std::uint64_t> &prints) {
    if (seen_.size() > 1000 * prints.size()) seen_.clear();
    const std::size_t before = seen_.size();
    seen_.insert(prints.begin(), prints.end());
    const bool unseen = seen_.size() > before, is_repeat = std::exchange(expects_repeat_, false);
    if (!unseen || is_repeat || allowance_ == 0) return false;
    --allowance_;
    return true;
}

Refiner::Refiner(const Definition &definition, std::shared_ptr<const Discretization> first_grid)
    : first_grid_(std::move(first_grid)) {
    for (const CoaxialGroup &group : definition.scene.groups()) searches_.emplace_back(least_angles(definition, group));
}

Refinement Refiner::next(const Definition &definition, const std::shared_ptr<const Discretization> &grid,
                         Evidence evidence, const Workers &workers) {
    // A rank of a mode split sees only its share of a density, and the ranks must not differ in their grids.
    if (definition.options.mode_stride > 1) evidence.request = RefinementRequest(*grid);
    if (!evidence.data.empty() && data_log_.are_new(evidence.fingerprints)) {
        for (AngleSearch &search : searches_) search.reopen();
        stall_watch_ = {};
    }
    Refinement refinement = evidence.data.empty() ? for_density(definition, *grid, evidence.request)
                                                  : for_data(definition, grid, std::move(evidence), workers);
    if (refinement.grid) data_log_.expect_repeat();
    return refinement;
}

Refinement Refiner::for_density(const Definition &definition, const Discretization &grid,
                                const RefinementRequest &request) {
    if (request.wants_panels() && stall_watch_.has_stalled(request, grid.nodes())) {
        return {nullptr,
                {AXIBIE_WARNING_UNRESOLVED,
                 text("refinement stopped at a relative error of about ", rounded(request.error()),
                      ", which is rounding and which more panels do not lessen; loosen the tolerance")}};
    }
    std::vector<Index> angles = grid.angles();
    for (Index group = 0; group < count_of(angles) && definition.options.n_theta == 0; ++group) {
        angles[group] = std::max(angles[group], request.angles()[group]);
        if (request.angles()[group] > 0) searches_[group].insist(angles[group]);
    }
    return refined(definition, *first_grid_, grid, request, angles);
}

Refinement Refiner::for_data(const Definition &definition, const std::shared_ptr<const Discretization> &grid,
                             Evidence evidence, const Workers &workers) {
    const Options &options = definition.options;
    const Formulation formulation = definition.formulation();
    const Index loads = count_of(evidence.fingerprints);
    const Resolution resolution = measure_resolution(
        *grid, formulation, read_data(definition, *grid, formulation, loads, evidence.data.data(), workers),
        Quantity::data, {}, workers);
    const double threshold = std::max(options.budget().data(), rounding_level(definition));
    RefinementRequest &request = evidence.request;
    request.add(definition, *grid, resolution, threshold, "data");

    std::vector<Index> angles = grid->angles();
    const bool panels_stand = options.panels > 0 || !request.wants_panels();
    for (Index group = 0; group < count_of(angles) && options.n_theta == 0; ++group) {
        if (request.angles()[group] > 0) {
            searches_[group].reject(std::exchange(angles[group], request.angles()[group]));
        } else if (panels_stand) {
            angles[group] = searches_[group].next(grid->groups()[group].grid->size(), angles[group],
                                                  resolution.modes[group], threshold);
        }
    }
    Refinement refinement = refined(definition, *first_grid_, *grid, request, angles);
    if (refinement.grid || refinement.warning || options.mode_stride == 1 || options.panels > 0) return refinement;

    // No rank of a mode split sees the whole density, so each solves the same few modes and refines on those.
    const ModeList modes = pilot_modes(resolution.modes[0], threshold);
    const System pilot(definition, grid, workers, &modes);
    return for_density(definition, *grid,
                       solve_for(definition, pilot, loads, evidence.data.data(), workers, options.budget().for_pilot())
                           .judgement.request);
}

}  // namespace axibie
