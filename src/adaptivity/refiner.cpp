#include "adaptivity/refiner.hpp"

#include <set>
#include <utility>

#include "adaptivity/first_grid.hpp"
#include "adaptivity/judged_solve.hpp"
#include "adaptivity/quiet_rings.hpp"
#include "adaptivity/slope_error.hpp"
#include "support/fft.hpp"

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

double data_threshold(const Definition &definition) {
    return std::max(definition.options.budget().data(), rounding_level(definition));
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
        zeros_scouted_ = false;
    }
    const Detour detour = std::exchange(detour_, {});
    Refinement refinement = evidence.data.empty() ? for_density(definition, *grid, evidence.request)
                            : detour.from         ? after_detour(definition, detour, evidence, workers)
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
    if (request.wants_panels() && stall_watch_.has_polished(request)) return {};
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
    const ModalData data = read_data(definition, *grid, formulation, loads, evidence.data.data(), workers);
    const Resolution resolution = measure_resolution(*grid, formulation, data, Quantity::data, {}, workers);
    const double threshold = data_threshold(definition);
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
    if (refinement.grid || refinement.warning) return refinement;

    std::vector<bool> vanished;
    vanished.reserve(resolution.sizes.size());
    for (const double size : resolution.sizes) vanished.push_back(size == 0);
    if (!zeros_scouted_ && std::find(vanished.begin(), vanished.end(), true) != vanished.end() && scout(definition)) {
        detour_ = {grid, std::move(vanished)};
        return {scout_, {}};
    }
    return for_pilot(definition, grid, data, resolution, workers);
}

Refinement Refiner::after_detour(const Definition &definition, const Detour &detour, const Evidence &evidence,
                                 const Workers &workers) {
    const Index loads = count_of(evidence.fingerprints);
    const ModalData scouted =
        read_data(definition, *scout_, definition.formulation(), loads, evidence.data.data(), workers);
    Misses misses(definition, *detour.from, *scout_);
    for (Index load = 0; load < loads; ++load) {
        if (loads != count_of(detour.vanished) || detour.vanished[load]) misses.compare(scouted, load, nullptr, 0);
    }
    Refinement refinement = misses.any() ? for_misses(definition, *detour.from, misses) : Refinement();
    if (!refinement.grid) {
        zeros_scouted_ = true;
        refinement.grid = detour.from;
    }
    for (Index group = 0; group < count_of(searches_); ++group)
        searches_[group].accept(refinement.grid->groups()[group].angles);
    return refinement;
}

void Refiner::begin_loads() {
    stall_watch_ = {};
    detour_ = {};
}

Refinement Refiner::for_sampled(const Definition &definition, const Discretization &grid,
                                const Resolution &of_data) const {
    RefinementRequest request(grid);
    request.add(definition, grid, of_data, data_threshold(definition), "data");
    std::vector<Index> angles = grid.angles();
    for (Index group = 0; group < count_of(angles) && definition.options.n_theta == 0; ++group)
        angles[group] = std::max(angles[group], request.angles()[group]);
    return refined(definition, *first_grid_, grid, request, angles);
}

// An iteration between bodies is dear to repeat. A density that solves for values is as rough as they are, so the data
// show beforehand most of the cuts that its gradients will need.
Refinement Refiner::for_slopes(const Definition &definition, const Discretization &grid, const ModalData &data,
                               const Workers &workers) const {
    // A density's slopes exceed the data's by up to about this, on lattices of 27 to 216 tilted spheroids.
    constexpr double foresight_margin = 12;
    if (grid.groups().size() == 1 || definition.problem.is_custom() || definition.options.panels > 0) return {};
    const Formulation formulation = definition.formulation();
    const auto solves_for_values = [](const BodyFormulation &body) {
        return body.data_measures == std::vector{Measure::potential} && body.density_measures == body.data_measures;
    };
    if (!std::ranges::all_of(formulation.bodies, solves_for_values)) return {};

    const Resolution as_density = measure_resolution(grid, formulation, data, Quantity::density, {}, workers);
    RefinementRequest request(grid);
    for (Index body = 0; body < count_of(as_density.slopes); ++body) {
        for (Index panel = 0; panel < count_of(as_density.slopes[body]); ++panel) {
            const SlopeError error(definition, grid, formulation, as_density, body, panel);
            if (error.is_slow()) continue;
            request.add_quietly(body, panel,
                                {error.remedy(definition.options.budget().over(foresight_margin)).halvings});
        }
    }
    return {refined(definition, *first_grid_, grid, request, grid.angles()).grid, {}};
}

Refinement Refiner::for_jumps(const Definition &definition, const Discretization &grid, const ModalData &data,
                              const Resolution &of_data) const {
    const RefinementRequest request = PotentialJumps(definition, grid, data, of_data).grading();
    if (!request.wants_panels()) return {};
    return {refined(definition, *first_grid_, grid, request, grid.angles()).grid, {}};
}

Refinement Refiner::for_misses(const Definition &definition, const Discretization &grid, const Misses &misses) const {
    return refined(definition, *first_grid_, grid, misses.request(), misses.angles());
}

Refinement Refiner::trimmed(const Definition &definition, const Discretization &grid, const ModalData &data,
                            const Resolution &of_data) const {
    // A quiet ring keeps up to one more digit, if that is well above rounding. It is a judgement, not a bound.
    constexpr double most_gain = 10;
    const double threshold = data_threshold(definition),
                 gain = std::clamp(threshold / (most_gain * rounding_level(definition)), 1.0, most_gain);
    std::vector<Index> angles = grid.angles();
    for (Index group = 0; group < count_of(angles) && definition.options.n_theta == 0; ++group) {
        const std::vector<double> by_ring =
            modes_against_their_rings(*grid.groups()[group].grid, data.groups[group], of_data.sizes, 1 / gain);
        const Index needed = std::max({searches_[group].least(), angles_needed(of_data.modes[group], threshold),
                                       gain > 1 ? angles_needed(by_ring, threshold) : 0});
        angles[group] = std::min(angles[group], fast_length(needed, 7));
    }
    return refined(definition, *first_grid_, grid, RefinementRequest(grid), angles);
}

Refinement Refiner::for_pilot(const Definition &definition, const std::shared_ptr<const Discretization> &grid,
                              const ModalData &data, const Resolution &of_data, const Workers &workers) {
    const Options &options = definition.options;
    if (options.mode_stride == 1 || options.panels > 0) return {};
    const ModeList modes = pilot_modes(of_data.modes[0], data_threshold(definition));
    const System pilot(definition, grid, workers, &modes);
    const JudgedSolve solve = solve_for(definition, pilot, data.copy(), of_data, options.budget().for_pilot(), workers);
    return for_density(definition, *grid, solve.judgement->request);
}

void Refiner::end_loads(const Discretization &grid, const std::vector<std::uint64_t> &fingerprints) {
    for (Index group = 0; group < count_of(searches_); ++group) searches_[group].accept(grid.groups()[group].angles);
    data_log_.expect_repeat();
    data_log_.are_new(fingerprints);
    zeros_scouted_ = true;
}

std::shared_ptr<const Discretization> Refiner::scout(const Definition &definition) {
    if (!scout_ || scout_points_ != definition.options.scout_points) {
        scout_ = scout_grid(definition, *first_grid_);
        scout_points_ = definition.options.scout_points;
    }
    return scout_;
}

}  // namespace axibie
