// The one loop of refinement, for data that can be sampled on any grid.
#include <utility>

#include "adaptivity/weak_spot_search.hpp"
#include "handle/load_sampler.hpp"
#include "handle/solver.hpp"
#include "support/stopwatch.hpp"

namespace axibie {

namespace {

// The last modes of a grid only show that the data end before them. Where they are many of all, as for a device whose
// loads are axisymmetric, a model on one axis leaves them out. Nothing stands for all modes.
std::optional<Index> modes_to_factor(const Definition &definition, const Formulation &formulation,
                                     const Resolution &of_data) {
    if (!definition.problem.is_model() || of_data.modes.size() > 1 || definition.options.mode_stride > 1) return {};
    const double negligible = std::max(definition.options.budget().kernels(), rounding_level(definition));
    const std::vector<double> &sizes = of_data.modes[0];
    Index count = count_of(sizes);
    while (count > 1 && sizes[count - 1] <= negligible) --count;
    for (const Balance &balance : formulation.balances) count = std::max(count, balance.mode + 1);
    return 2 * count <= count_of(sizes) + 1 ? std::optional(count) : std::nullopt;
}

}  // namespace

// A function may ask the solver for its present grid, so for the time the scout is that grid, and is not set up.
Refinement Solver::scout(const PlacedLoads &loads, const ModalData &data, const Workers &team) {
    std::vector<Index> with_functions;
    for (const auto &[number, load] : loads.loads().all()) {
        if (!load.functions.empty()) with_functions.push_back(number);
    }
    const std::shared_ptr<const Discretization> fine =
        with_functions.empty() ? nullptr : state_.refiner->scout(definition_);
    if (!fine) return {};

    const std::shared_ptr<const Discretization> grid = std::exchange(state_.grid, fine);
    std::shared_ptr<const System> system = std::exchange(state_.system, nullptr);
    Misses misses(definition_, *grid, *fine);
    LoadSampler sample(loads, *fine);
    for (const Index load : with_functions)
        misses.compare(read_data(definition_, *fine, loads.formulation(), 1, sample(load, 1, team).data(), team), 0,
                       &data, load);
    state_.grid = grid;
    state_.system = std::move(system);
    return misses.any() ? state_.refiner->for_misses(definition_, *grid, misses) : Refinement();
}

// The data are resolved first, as that needs no set-up. A round that meets a limit is the last.
Solver::Settled Solver::settle(const Loads &loads, bool must_solve) {
    const Workers team = workers();
    const Formulation formulation = definition_.formulation();
    const PlacedLoads placed(loads, definition_, formulation);
    const bool is_split = definition_.options.mode_stride > 1;
    Refiner &refiner = *state_.refiner;
    refiner.begin_loads();
    // Without a scout, nothing would show that the angles which seem spare are so.
    bool is_scouted = false,
         is_trimmed = state_.system || state_.before_move.grid || definition_.options.scout_points == 0;
    for (;;) {
        const std::shared_ptr<const Discretization> grid = state_.grid;
        Settled settled{LoadSampler(placed, *grid)(0, loads.count(), team), {}, {}, {}};
        team.report("refine", 0);
        Stopwatch watch;
        ModalData data = read_data(definition_, *grid, formulation, loads.count(), settled.data.data(), team);
        data.charges = placed.charges();
        const double fft_seconds = watch.lap();
        const Resolution of_data = measure_resolution(*grid, formulation, data, Quantity::data, {}, team);

        Refinement next = refiner.for_sampled(definition_, *grid, of_data);
        const auto stands = [&] { return !next.grid && !next.warning; };
        if (stands()) next = refiner.for_jumps(definition_, *grid, data, of_data);
        if (stands() && !state_.system) next = refiner.for_slopes(definition_, *grid, data, team);
        if (stands() && !is_scouted) {
            next = scout(placed, data, team);
            is_scouted = stands();
        }
        if (stands() && !std::exchange(is_trimmed, true)) next = refiner.trimmed(definition_, *grid, data, of_data);
        if (stands()) next = refiner.for_pilot(definition_, grid, data, of_data, team);
        team.report("refine", 1);
        if (move_to(next)) continue;

        Warning warning = setup(modes_to_factor(definition_, formulation, of_data));
        if (must_solve || !is_split) {
            settled.solve = solve_modes(std::move(data), of_data, team);
            settled.solve->fft_seconds = fft_seconds;
            settled.solve->seconds += fft_seconds;
            record(*settled.solve);
            warning = settled.solve->judgement->warning;
            // The ranks of a split must not differ in their grids.
            if (stands() && !is_split)
                next = refiner.for_density(definition_, *grid, settled.solve->judgement->request);
            if (move_to(next)) continue;
            if (state_.tightening == 1 && settled.solve->judgement->tightening > 1) {
                state_.tightening = settled.solve->judgement->tightening;
                state_.system.reset();
                continue;
            }
        }
        refiner.end_loads(*grid, fingerprints(length(), loads.count(), settled.data.data()));
        settled.drives = placed.drives();
        settled.warning = definition_.tolerance_warning();
        settled.warning.add(next.warning);
        settled.warning.add(warning);
        return settled;
    }
}

Warning Solver::settle_or_undo(const Loads &loads, bool must_solve, const std::function<void(Settled &)> &finish) {
    static_cast<void>(grid());
    State before = state_;
    const Statistics earlier = statistics_;
    try {
        Settled settled = settle(loads, must_solve);
        finish(settled);
        return std::move(settled.warning);
    } catch (...) {
        state_ = std::move(before);
        statistics_ = earlier;
        forget_arrays();
        throw;
    }
}

Solution::Contents Solver::contents_of(std::shared_ptr<const ModalData> densities, const Workers &team) const {
    WeakSpots spots = find_weak_spots(definition_, system(), *densities, team);
    return {state_.basis,
            std::move(densities),
            std::move(spots),
            {definition_.options.mode_offset, definition_.options.mode_stride}};
}

Warning Solver::run(const std::function<void(std::shared_ptr<const Solution>)> &deliver) {
    require_definition();
    if (loads_.count() == 0)
        fail(AXIBIE_ERROR_STATE,
             "the solver has no load; call axibie_set_value, axibie_set_function or axibie_add_source first");
    const double bytes = real(loads_.count()) * real(length()) * sizeof(double);
    if (bytes > definition_.options.allowed_bytes()) {
        fail(AXIBIE_ERROR_MEMORY, "the data of ", loads_.count(), " loads need ", bytes / 1e9,
             " GB, more than memory_limit; loads are numbered from 0, and those that are not set count too");
    }
    return settle_or_undo(loads_, true, [&](Settled &settled) {
        Solution::Contents contents = contents_of(settled.solve->densities, workers());
        contents.error_estimate = std::max(settled.solve->judgement->error_estimate,
                                           definition_.asked_tolerance ? definition_.options.tolerance : 0);
        contents.warning = settled.warning;
        contents.drives = std::move(settled.drives);
        // The shares of a split add up, so only one holds the sources.
        for (Drive &drive : contents.drives)
            drive.sources.resize(contents.share.offset == 0 ? drive.sources.size() : 0);
        deliver(std::make_shared<const Solution>(std::move(contents)));
        if (!definition_.problem.is_model()) last_run_ = *settled.solve;
    });
}

// The caller goes on to solve for the same data, which is then done already.
Warning Solver::adapt(const Loads::Function &data) {
    require_definition();
    Loads one;
    one.set_function(0, Loads::every_surface, data);
    return settle_or_undo(one, false, [&](Settled &settled) {
        if (!settled.solve) return;
        const double bytes = real(count_of(settled.data)) * sizeof(double) + settled.solve->densities->bytes();
        const double room = room_for_arrays();
        solved_.clear();
        solved_.keep(settled.data, *settled.solve, bytes, room);
    });
}

}  // namespace axibie
