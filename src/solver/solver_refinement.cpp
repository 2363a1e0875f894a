// The handle's loops of refinement.
#include <set>

#include "solver/fingerprint.hpp"
#include "solver/solver.hpp"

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

Refinement Solver::refine_for_density(const Demand &demand, std::vector<AngleSearch> &searches) {
    if (demand.wants_panels() && state_.stall_watch.has_stalled(demand.error(), state_.grid->nodes())) {
        return {nullptr,
                {AXIBIE_WARNING_UNRESOLVED,
                 text("refinement stopped at a relative error of about ", rounded(demand.error()),
                      ", which is rounding and which more panels do not lessen; loosen the tolerance")}};
    }
    std::vector<Index> angles = state_.grid->angles();
    for (Index stack = 0; stack < count_of(angles) && definition_.options.n_theta == 0; ++stack) {
        angles[stack] = std::max(angles[stack], demand.angles()[stack]);
        if (demand.angles()[stack] > 0) searches[stack].insist(angles[stack]);
    }
    return refined(definition_, *state_.first_grid, *state_.grid, demand, angles);
}

Refinement Solver::refine_for_data(Index functions, const double *data, Demand demand,
                                   std::vector<AngleSearch> &searches) {
    const Options &options = definition_.options;
    const Discretization &grid = *state_.grid;
    const Formulation formulation = definition_.formulation();
    const Workers team = workers();
    const Resolution resolution = measure_resolution(
        grid, formulation, read_data(definition_, grid, formulation, functions, data, team), Quantity::data, {}, team);
    // With a margin, so that the density, which is a little rougher, seldom needs a second set-up.
    const double threshold = std::max(options.tolerance / 4, rounding_level(definition_));
    demand.add(definition_, grid, resolution, threshold, "data");

    std::vector<Index> angles = grid.angles();
    const bool panels_stand = options.panels > 0 || !demand.wants_panels();
    for (Index stack = 0; stack < count_of(angles) && options.n_theta == 0; ++stack) {
        if (demand.angles()[stack] > 0) {
            angles[stack] = demand.angles()[stack];
            searches[stack].forget();
        } else if (panels_stand) {
            angles[stack] = searches[stack].next(grid.stacks()[stack].grid->size(), angles[stack],
                                                 resolution.modes[stack], threshold);
        }
    }
    Refinement refinement = refined(definition_, *state_.first_grid, grid, demand, angles);
    if (refinement.grid || refinement.warning || options.mode_stride == 1 || options.panels > 0) return refinement;

    // No rank of a mode split sees the whole density, so each solves the same few modes and refines on those.
    const ModeList modes = pilot_modes(resolution.modes[0], threshold);
    const System pilot(definition_, state_.grid, team, &modes);
    return refine_for_density(solve_for(definition_, pilot, functions, data, team, 10).demand, searches);
}

Warning Solver::refine(Index functions, const double *values, bool &changed) {
    const Index count = length();
    workers().report("refine", 0);
    Demand demand(*state_.grid);
    std::vector<double> data;
    std::vector<std::uint64_t> prints;
    for (Index function = 0; function < functions; ++function) {
        const double *own = values + function * count;
        const std::uint64_t print = fingerprint(own, count);
        const auto known = demands_.find(print);
        if (known == demands_.end()) {
            data.insert(data.end(), own, own + count);
            prints.push_back(print);
        } else if (definition_.options.mode_stride == 1) {
            demand.add(*known->second);
        }
    }
    std::vector<AngleSearch> searches = state_.searches;
    DataLog data_log = state_.data_log;
    if (!data.empty() && data_log.are_new(prints)) {
        for (AngleSearch &search : searches) search.reopen();
        state_.stall_watch = {};
    }
    Refinement refinement = data.empty()
                                ? refine_for_density(demand, searches)
                                : refine_for_data(count_of(data) / count, data.data(), std::move(demand), searches);
    workers().report("refine", 1);
    state_.searches = std::move(searches);
    state_.data_log = std::move(data_log);
    changed = refinement.grid != nullptr;
    if (changed) move_to(std::move(refinement.grid));
    return std::move(refinement.warning);
}

Warning Solver::adapt_until_settled(const DataFunction &data) {
    state_.data_log.allow_more();
    for (;;) {
        const Index points = state_.grid->points();
        std::vector<double> xyz(3 * points), normals(3 * points), values(length(), std::nan(""));
        state_.grid->write_points(xyz.data(), normals.data(), nullptr);
        data(points, xyz.data(), normals.data(), values.data());
        bool changed = false;
        Warning limit = refine(1, values.data(), changed);
        if (changed) continue;

        Warning warning = setup();
        if (definition_.options.mode_stride == 1) {
            warning = solve(1, values.data(), values.data());
            if (warning.status == AXIBIE_WARNING_UNRESOLVED && !limit) limit = refine(1, values.data(), changed);
        }
        if (changed) continue;
        limit.add(warning);
        return limit;
    }
}

Warning Solver::adapt(const DataFunction &data) {
    require_bodies();
    static_cast<void>(definition_.formulation());
    static_cast<void>(grid());
    State before = state_;
    const Statistics earlier = statistics_;
    try {
        return adapt_until_settled(data);
    } catch (...) {
        state_ = std::move(before);
        statistics_ = earlier;
        demands_.clear();
        throw;
    }
}

}  // namespace axibie
