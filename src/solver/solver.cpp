#include "solver/solver.hpp"

#include "solver/fingerprint.hpp"
#include "solver/first_grid.hpp"
#include "solver/memory.hpp"
#include "support/stopwatch.hpp"

namespace axibie {

void Solver::add_body(const Body &body) {
    definition_.scene.add(body);
    undo_setup(true);
}

void Solver::set(std::string_view key, const Value &value) {
    const Options before = definition_.options;
    const bool shapes_grid = definition_.options.set(definition_.problem, key, value);
    if (definition_.options != before) undo_setup(shapes_grid);
}

void Solver::set_kernel(KernelFunction kernel) {
    if (!definition_.problem.is_custom()) {
        fail(AXIBIE_ERROR_UNSUPPORTED, "the problem ", definition_.problem.name,
             " has its own kernel; use custom-real or custom-complex");
    }
    definition_.kernel = std::move(kernel);
    undo_setup(false);
}

void Solver::undo_setup(bool and_grid) {
    if (and_grid) state_ = {};
    state_.system.reset();
    state_.parked.reset();
    demands_.clear();
}

void Solver::move_to(std::shared_ptr<const Discretization> grid) {
    state_.grid = std::move(grid);
    state_.data_log.expect_repeat();
    if (state_.system) state_.parked = std::move(state_.system);
    demands_.clear();
}

void Solver::require_bodies() const {
    if (definition_.scene.bodies().empty())
        fail(AXIBIE_ERROR_STATE, "the solver has no body; call axibie_add_body first");
}

std::shared_ptr<const Discretization> Solver::grid_if_made() const {
    const std::lock_guard lock(mutex_);
    return state_.grid;
}

std::shared_ptr<const Discretization> Solver::grid() {
    const std::lock_guard lock(mutex_);
    if (state_.grid) return state_.grid;
    require_bodies();
    // A grid that follows the waves would change once they are given.
    if (definition_.options.panels == 0 || definition_.options.n_theta == 0)
        static_cast<void>(definition_.options.physics(definition_.problem));
    MemoryForecast(definition_, nullptr).require_room_for_grid();
    State state;
    state.first_grid = state.grid = std::make_shared<const Discretization>(first_grid(definition_));
    for (const Stack &stack : definition_.scene.stacks()) state.searches.emplace_back(least_angles(definition_, stack));
    state_ = std::move(state);
    return state_.grid;
}

const System &Solver::system() const {
    if (!state_.system) {
        fail(AXIBIE_ERROR_STATE,
             "the solver is not set up; call axibie_setup first, and again after changing an option, adding a body or "
             "refining");
    }
    return *state_.system;
}

Statistics Solver::statistics() const {
    const std::lock_guard lock(mutex_);
    return statistics_;
}

Warning Solver::setup() {
    state_.data_log.allow_more();
    if (state_.parked && state_.parked->grid() == *state_.grid) state_.system = state_.parked;
    state_.parked.reset();
    if (state_.system) return state_.system->warning();
    Stopwatch watch;
    require_bodies();
    static_cast<void>(definition_.formulation());
    MemoryForecast(definition_, grid_if_made().get()).require_room();
    auto system = std::make_shared<const System>(definition_, grid(), workers());
    Warning warning = system->warning();
    statistics_.setup_seconds = watch.lap();
    statistics_.phases = system->times();
    state_.system = std::move(system);
    return warning;
}

Warning Solver::solve(Index functions, const double *data, double *densities) {
    Stopwatch whole;
    const Workers team = workers();
    Solution solution = solve_for(definition_, system(), functions, data, team);
    Stopwatch watch;
    synthesise(system().grid(), solution.densities, 0, definition_.problem.components(), densities, team);
    const double synthesis = watch.lap();
    remember(functions, densities, solution.demand);

    const std::lock_guard lock(mutex_);
    statistics_.iterations = solution.iterations;
    statistics_.error_estimate = solution.error_estimate;
    statistics_.fft_seconds = solution.fft_seconds + synthesis;
    statistics_.apply_seconds = solution.apply_seconds;
    statistics_.solve_seconds = whole.lap();
    return std::move(solution.warning);
}

void Solver::remember(Index functions, const double *densities, const Demand &demand) {
    constexpr std::size_t most_solves = 64;
    const Index count = length();
    try {
        std::vector<std::uint64_t> prints;
        for (Index function = 0; function < functions; ++function)
            prints.push_back(fingerprint(densities + function * count, count));
        const auto shared = std::make_shared<const Demand>(demand);
        const std::lock_guard lock(mutex_);
        if (demands_.size() >= most_solves * prints.size()) demands_.clear();
        for (const std::uint64_t print : prints) demands_[print] = shared;
    } catch (const std::bad_alloc &) {
        // The densities are written. One that is not remembered is refined on as data are.
    }
}

}  // namespace axibie
