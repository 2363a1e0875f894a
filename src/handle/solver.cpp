#include "handle/solver.hpp"

#include "adaptivity/first_grid.hpp"
#include "handle/basis_of.hpp"
#include "support/stopwatch.hpp"
#include "systems/memory.hpp"

namespace axibie {

void Solver::undo_setup(bool and_grid) {
    if (and_grid) state_ = {};
    if (and_grid) definition_.arrangement.reset();
    state_.tightening = 1;
    state_.lender.reset();
    state_.system.reset();
    state_.basis.reset();
    state_.parked.reset();
    forget_arrays();
}

void Solver::forget_arrays() {
    requests_.clear();
    last_run_ = {};
    solved_.clear();
    known_.clear();
}

void Solver::require_bodies() const {
    if (definition_.scene.bodies().empty())
        fail(AXIBIE_ERROR_STATE, "the solver has no body; call axibie_add_body first");
}

std::shared_ptr<const Partition> Solver::partition() {
    const std::lock_guard lock(mutex_);
    definition_.divide();
    return definition_.partition;
}

const Definition &Solver::arranged() {
    const std::lock_guard lock(mutex_);
    definition_.arrange();
    return definition_;
}

void Solver::require_definition() {
    static_cast<void>(arranged());
    require_bodies();
    static_cast<void>(definition_.formulation());
}

std::shared_ptr<const Discretization> Solver::grid_if_made() const {
    const std::lock_guard lock(mutex_);
    return state_.grid;
}

std::shared_ptr<const Discretization> Solver::grid() {
    const std::lock_guard lock(mutex_);
    if (state_.grid) return state_.grid;
    definition_.arrange();
    require_bodies();
    // A grid that follows the waves would change once they are given.
    if (definition_.options.panels == 0 || definition_.options.n_theta == 0)
        definition_.options.require_wavenumbers(definition_.problem);
    MemoryForecast(definition_, least_sizes(definition_)).require_room_for_grid();
    if (!state_.lessons.hold_for(definition_)) state_.lessons = {};
    auto first = std::make_shared<const Discretization>(
        first_grid(definition_, state_.before_move.grid ? &state_.before_move : nullptr, state_.lessons));
    state_.refiner.emplace(definition_, first);
    state_.grid = std::move(first);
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

Warning Solver::setup(std::optional<Index> modes) {
    std::shared_ptr<const System> system = state_.system;
    if (state_.parked && state_.parked->grid() == *state_.grid) system = state_.parked;
    // A set-up that proves to have too few modes is replaced by one with all.
    bool has_all = !modes;
    if (system && definition_.problem.is_model() && definition_.options.mode_stride == 1 &&
        count_of(system->solver(0).equation().modes) < modes.value_or(system->member(0).modes())) {
        system.reset();
        has_all = true;
    }
    const bool is_new = system == nullptr;
    Stopwatch watch;
    if (is_new) {
        // What refinement has left as it was need not be factored again, if there is room for both set-ups.
        if (state_.parked && (state_.parked->grid().groups().size() > 1 ||
                              2 * MemoryForecast(definition_, GridSizes::of(*state_.grid)).bytes() <=
                                  definition_.options.allowed_bytes()))
            state_.lender = state_.parked;
        state_.parked.reset();
        require_definition();
        MemoryForecast(definition_, state_.grid ? GridSizes::of(*state_.grid) : least_sizes(definition_))
            .require_room();
        const ModeList few = first_modes(modes.value_or(0));
        system = std::make_shared<const System>(definition_, grid(), workers(), has_all ? nullptr : &few,
                                                state_.lender.get(), state_.tightening);
    }
    Warning warning = system->warning();
    if (system != state_.system) state_.basis = basis_of(definition_, *system);
    if (is_new) {
        ++statistics_.setups;
        statistics_.setup_seconds = watch.lap();
        statistics_.phases = system->times();
    }
    state_.system = std::move(system);
    state_.parked.reset();
    state_.lender.reset();
    state_.before_move = {};
    state_.refiner->allow_new_data();
    return warning;
}

bool Solver::move_to(Refinement &refinement) {
    if (!refinement.grid) return false;
    state_.grid = std::move(refinement.grid);
    if (state_.system) state_.parked = std::move(state_.system);
    forget_arrays();
    return true;
}

Warning Solver::refine(Index loads, const double *values, bool &changed) {
    const Index count = length();
    const Workers team = workers();
    team.report("refine", 0);
    log_last_run(team);
    Refiner refiner = *state_.refiner;
    Refinement refinement =
        refiner.next(definition_, state_.grid, requests_.sort_out(*state_.grid, count, loads, values), team);
    team.report("refine", 1);

    state_.refiner = std::move(refiner);
    changed = move_to(refinement);
    return std::move(refinement.warning);
}

}  // namespace axibie
