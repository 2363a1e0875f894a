// The C entry points that give a solver its loads, and run it.
#include <charconv>

#include "api/handles.hpp"
#include "support/serial_blas.hpp"

using namespace axibie;

namespace {

Index body_named(const Solver &solver, const char *surface) {
    if (surface == nullptr) return Loads::every_body;
    const Index bodies = count_of(solver.definition().scene.bodies());
    const std::string_view name = surface;
    Index body = -1;
    std::from_chars(name.begin(), name.end(), body);
    if (body >= 0 && body < bodies && name == std::to_string(body)) return body;
    fail(AXIBIE_ERROR_KEY, "there is no surface \"", name.substr(0, 80), "\"; ",
         bodies == 0   ? "call axibie_add_body first"
         : bodies == 1 ? R"(the one body is named "0")"
                       : text(R"(the bodies are named "0" to ")", bodies - 1, "\""));
}

}  // namespace

int axibie_set_value(axibie_solver *solver, int64_t load, const char *surface, int64_t count, const double *values) {
    return changing(solver, [&](Solver &s) {
        const Problem &problem = s.definition().problem;
        const Index body = body_named(s, surface), components = problem.components();
        if (count != components && count != 2 * components) {
            fail(AXIBIE_ERROR_ARGUMENT, "count is ", count, ", but a value of ", problem.name, " takes ", components,
                 components == 1 ? " real number" : " real numbers (the jumps in u and in the flux)", ", or ",
                 2 * components, " with imaginary parts");
        }
        s.loads().set_value(load, body,
                            numbers_at(values, components, count / components, problem.is_complex, "values"));
    });
}

int axibie_set_function(axibie_solver *solver, int64_t load, const char *surface, axibie_data_fn data, void *user) {
    return changing(
        solver, [&](Solver &s) { s.loads().set_function(load, body_named(s, surface), data_function(data, user)); });
}

int axibie_clear_loads(axibie_solver *solver) {
    return changing(solver, [](Solver &s) { s.loads() = {}; });
}

int axibie_run(axibie_solver *solver, axibie_solution **solution) {
    if (solution != nullptr) *solution = nullptr;
    return changing(solver, [&](Solver &s) {
        required(solution, "solution");
        const SerialBlas blas;
        return s.run([&](std::shared_ptr<const Solution> made) {
            *solution = new_handle(std::move(made), s.definition().options);
        });
    });
}
