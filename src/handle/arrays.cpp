// Between the caller's arrays of data and densities, and solutions.
#include "handle/solver.hpp"
#include "support/stopwatch.hpp"

namespace axibie {
namespace {

// What is remembered of arrays takes no more than this part of the memory that is allowed, nor than so many bytes.
constexpr double memory_share = 1.0 / 8, most_bytes = 1e9;
// A remembered solution may keep prepared fields of so many times its density: seven for the gradient and one for the
// value, with the coarse panels of their trees and the scratch space.
constexpr double prepared_share = 12, least_prepared_bytes = 4e6;

}  // namespace

double Solver::room_for_arrays() const {
    return std::min(memory_share * definition_.options.allowed_bytes(), most_bytes);
}

// A formulation with more unknowns than data cannot fit them in the caller's array. The caller then holds the data,
// which are solved for again if their densities have been forgotten.
bool Solver::caller_holds_data() const { return system().formulation().unknowns > definition_.problem.components(); }

ModalData Solver::own_modes_of(Index loads, const double *values, const char *name, const Workers &team) const {
    const Problem &problem = definition_.problem;
    ModalData modes = analyse(system().grid(), values, {loads, problem.components(), definition_.parts()},
                              problem.components(), name, team);
    for (Index group = 0; group < count_of(modes.groups); ++group)
        modes.groups[group].keep_only(system().solver(group).equation().modes);
    return modes;
}

Solver::TimedSolve Solver::solve_modes(ModalData data, const Resolution &of_data, const Workers &team) {
    Stopwatch watch;
    TimedSolve solve{solve_for(definition_, system(), std::move(data), of_data, definition_.options.budget(), team)};
    solve.seconds = watch.lap();
    const std::lock_guard lock(mutex_);
    ++statistics_.solves;
    return solve;
}

void Solver::record(const TimedSolve &solve) {
    const std::lock_guard lock(mutex_);
    statistics_.iterations = solve.iterations;
    statistics_.error_estimate = solve.judgement->error_estimate;
    statistics_.fft_seconds = solve.fft_seconds;
    statistics_.apply_seconds = solve.apply_seconds;
    statistics_.solve_seconds = solve.seconds;
}

Warning Solver::solve(Index loads, const double *data, double *densities) {
    const Workers team = workers();
    const Discretization &grid = system().grid();
    const auto size = static_cast<std::size_t>(loads * length());
    const auto solved = solved_.find({data, size}, length());
    Stopwatch watch;
    TimedSolve solve;
    if (solved) {
        solve = solved->made;
        team.report("solve", 1);
    } else {
        ModalData modes = read_data(definition_, grid, system().formulation(), loads, data, team);
        const double fft_seconds = watch.lap();
        const Resolution of_data = measure_resolution(grid, system().formulation(), modes, Quantity::data, {}, team);
        solve = solve_modes(std::move(modes), of_data, team);
        solve.fft_seconds = fft_seconds;
        solve.seconds = fft_seconds + watch.lap();
    }

    // Nothing may fail once the densities are in the caller's array.
    Warning warning = solve.judgement->warning;
    const double room = caller_holds_data() ? room_for_arrays() : 0;
    if (!caller_holds_data()) {
        synthesise(grid, *solve.densities, 0, definition_.problem.components(), densities, team);
    } else if (definition_.options.mode_stride > 1) {
        synthesise(grid, own_modes_of(loads, data, "data", team), 0, definition_.problem.components(), densities, team);
    } else {
        std::memmove(densities, data, size * sizeof(double));
    }
    solve.fft_seconds += watch.seconds();
    requests_.remember(length(), loads, densities, solve.judgement);
    known_.keep({densities, size}, {solve.densities, nullptr},
                real(loads * length()) * sizeof(double) + solve.densities->bytes(), room);
    solve.seconds += watch.lap();
    record(solve);
    return warning;
}

// A run makes no array of its densities, but the caller may fetch one from the solution and refine on it.
void Solver::log_last_run(const Workers &team) {
    if (!last_run_.densities || caller_holds_data()) return;
    const Index loads = last_run_.densities->loads();
    std::vector<double> densities(loads * length());
    synthesise(system().grid(), *last_run_.densities, 0, definition_.problem.components(), densities.data(), team);
    requests_.remember(length(), loads, densities.data(), last_run_.judgement);
    last_run_ = {};
}

std::shared_ptr<const Solution> Solver::solution_of(Index loads, const double *densities) {
    const std::span array(densities, static_cast<std::size_t>(loads * length()));
    const auto known = known_.find(array, length());
    const bool is_whole = known && known->made.densities->loads() == loads;
    if (is_whole && known->made.solution) return known->made.solution;

    const Workers team = workers();
    std::shared_ptr<const ModalData> modes;
    if (known) {
        modes = is_whole ? known->made.densities
                         : std::make_shared<const ModalData>(known->made.densities->part(known->first_load, loads));
    } else if (caller_holds_data()) {
        ModalData data =
            read_data(definition_, system().grid(), system().formulation(), loads, densities, team, "density");
        system().solve(data, team);
        modes = std::make_shared<const ModalData>(std::move(data));
        const std::lock_guard lock(mutex_);
        ++statistics_.solves;
    } else {
        modes = std::make_shared<const ModalData>(own_modes_of(loads, densities, "density", team));
    }

    Solution::Contents contents = contents_of(modes, team);
    contents.error_estimate = 0;
    for (const std::shared_ptr<const Judgement> &judgement : requests_.judgements(length(), loads, densities)) {
        contents.error_estimate =
            judgement ? std::max(contents.error_estimate, judgement->error_estimate) : std::nan("");
        if (judgement && !contents.warning) contents.warning = judgement->warning;
    }
    const double room = room_for_arrays(), bytes = real(count_of(array)) * sizeof(double) + modes->bytes();
    const double prepared = std::clamp(
        room - bytes, 0.0, prepared_share * modes->bytes() + least_prepared_bytes * real(state_.basis->groups()));
    auto solution = std::make_shared<const Solution>(std::move(contents), prepared);
    known_.keep(array, {modes, solution}, std::min(bytes + prepared, std::max(bytes, room)), room);
    return solution;
}

}  // namespace axibie
