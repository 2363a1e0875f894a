// The calls that change what a handle is to solve.
#include <charconv>
#include <utility>
#include "handle/solver.hpp"

namespace axibie {

void Solver::add_body(const Body &body) {
    definition_.arrange();
    definition_.scene.add(body);
    undo_setup(true);
}

void Solver::change_model(const std::function<void(Model &)> &change) {
    change(definition_.model);
    definition_.carriers.clear();
    if (definition_.partition) definition_.earlier_partition = std::move(definition_.partition);
    undo_setup(true);
}

Index Solver::surface_named(std::string_view name) const {
    if (definition_.problem.is_model()) return definition_.model.surface_named(name);
    const Index bodies = count_of(definition_.scene.bodies());
    Index body = -1;
    std::from_chars(name.begin(), name.end(), body);
    if (body >= 0 && body < bodies && name == std::to_string(body)) return body;
    fail(AXIBIE_ERROR_KEY, "there is no surface \"", name.substr(0, 80), "\"; ",
         bodies == 0   ? "call axibie_add_body first"
         : bodies == 1 ? R"(the one body is named "0")"
                       : text(R"(the bodies are named "0" to ")", bodies - 1, "\""));
}

void Solver::move(Index surface, const Frame &frame) {
    // Several moves may come between two runs.
    const bool is_first = state_.grid != nullptr;
    EarlierGrid before = is_first ? EarlierGrid{state_.grid, definition_.scene.bodies()} : EarlierGrid();
    std::shared_ptr<const System> lender = state_.system ? state_.system : state_.lender;
    if (definition_.problem.is_custom()) lender.reset();  // the caller's kernel may depend on the place
    definition_.move_surface(surface, frame);
    if (!is_first) before = std::move(state_.before_move);
    undo_setup(true);
    state_.before_move = std::move(before);
    state_.lender = std::move(lender);
}

void Solver::set(std::string_view key, const Value &value) {
    const Problem &problem = definition_.problem;
    const bool is_sweep = key.ends_with("wavenumber") || key.ends_with("wavenumber_imag");
    Lessons lessons = is_sweep ? state_.lessons : Lessons();
    if (is_sweep && state_.system) lessons.learn(definition_, state_.refiner->first_grid(), *state_.grid);

    Undoes undoes = Undoes::grid;
    if (problem.is_model() && Model::is_property(key)) {
        if (!definition_.model.set(key, value, problem)) return;
    } else {
        const Options before = definition_.options;
        undoes = definition_.options.set(problem, key, value);
        if (key == "wavenumber" || key == "wavenumber_imag") definition_.model.note_common_wavenumber();
        if (key == "tolerance" && std::exchange(definition_.asked_tolerance, std::nullopt)) return undo_setup(true);
        if (definition_.options == before || undoes == Undoes::nothing) return;
    }
    undo_setup(undoes == Undoes::grid);
    if (is_sweep) state_.lessons = std::move(lessons);
}

void Solver::set_kernel(KernelFunction kernel, KernelIdentity identity) {
    if (!definition_.problem.is_custom()) {
        fail(AXIBIE_ERROR_UNSUPPORTED, "the problem ", definition_.problem.name,
             " has its own kernel; use custom-real or custom-complex");
    }
    definition_.kernel = std::move(kernel);
    definition_.kernel_identity = identity;
    undo_setup(false);
}

}  // namespace axibie
