// The C entry points that give a solver its loads, and run it.
#include "api/handles.hpp"
#include "handle/t_matrix.hpp"
#include "support/names.hpp"
#include "support/serial_blas.hpp"

using namespace axibie;

namespace {

Index surface_of(const Solver &solver, const char *surface) {
    if (surface != nullptr) return solver.surface_named(surface);
    if (solver.definition().problem.is_model())
        fail(AXIBIE_ERROR_ARGUMENT, "the surface is NULL, but a model's data are given surface by surface");
    return Loads::every_surface;
}

Source source_of(const Physics &physics, std::string_view name, Index count, const double *parameters) {
    const std::span<const SourceKind> kinds = physics.source_kinds();
    if (kinds.empty()) fail(AXIBIE_ERROR_UNSUPPORTED, "a custom problem has no known field, and so no sources");
    const SourceKind &kind = look_up(kinds, "source", name);
    if (count != kind.count)
        fail(AXIBIE_ERROR_ARGUMENT, "count is ", count, ", but a ", name, " source takes ", kind.count,
             " parameters: ", kind.parameters);
    require_coordinates(required(parameters, "parameters"), count, 1, "parameters");
    Source source{&kind - kinds.data(), {parameters, parameters + count}};
    if (kind.role != SourceKind::Role::wave) return source;
    if (source.vector() == Vector{})
        fail(AXIBIE_ERROR_ARGUMENT, "the direction of the ", name, " source is the zero vector");
    unit(source.vector()).store(source.parameters.data());
    return source;
}

// A velocity and a spin, or a force and a torque, of which the second may be left out.
std::vector<Complex> flow_value(Index count, const double *values) {
    if (count != 3 && count != 6) {
        fail(AXIBIE_ERROR_ARGUMENT, "count is ", count,
             ", but a value of stokes takes 3 real numbers for a velocity or a force, or 6 with a spin or a torque");
    }
    std::vector<Complex> value = numbers_at(values, count, 1, false, "values");
    value.resize(6);
    return value;
}

}  // namespace

int axibie_set_value(axibie_solver *solver, int64_t load, const char *surface, int64_t count, const double *values) {
    return changing(solver, [&](Solver &s) {
        const Problem &problem = s.definition().problem;
        const Index body = surface_of(s, surface), components = problem.components();
        if (problem.is_flow()) return s.loads().set_value(load, body, flow_value(count, values));
        if (count != components && count != 2 * components) {
            fail(AXIBIE_ERROR_ARGUMENT, "count is ", count, ", but a value of ", problem.name, " takes ", components,
                 components == 1   ? " real number"
                 : components == 2 ? " real numbers (the jumps in u and in the flux)"
                                   : " real numbers (the electric field)",
                 ", or ", 2 * components, " with imaginary parts");
        }
        s.loads().set_value(
            load, body,
            numbers_at(values, components, count / components, problem.is_complex || problem.is_model(), "values"));
    });
}

int axibie_set_function(axibie_solver *solver, int64_t load, const char *surface, axibie_data_fn data, void *user) {
    return changing(
        solver, [&](Solver &s) { s.loads().set_function(load, surface_of(s, surface), data_function(data, user)); });
}

int axibie_add_source(axibie_solver *solver, int64_t load, const char *kind, int64_t count, const double *parameters) {
    return changing(solver, [&](Solver &s) {
        s.loads().add_source(load, source_of(*s.definition().physics(), required(kind, "kind"), count, parameters));
    });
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

int axibie_t_matrix(axibie_solver *solver, int64_t degree, int64_t size, double *matrix) {
    return changing(solver, [&](Solver &s) {
        if (size < 0) fail(AXIBIE_ERROR_ARGUMENT, "size is ", size, ", but must not be negative");
        const SerialBlas blas;
        return t_matrix(s, degree, {required(matrix, "matrix"), static_cast<std::size_t>(size)});
    });
}

int axibie_average_cross_sections(axibie_solver *solver, double *extinction, double *scattering) {
    return changing(solver, [&](Solver &s) {
        required(extinction, "extinction");
        required(scattering, "scattering");
        const SerialBlas blas;
        std::array<double, 2> values{};
        Warning warning = average_cross_sections(s, values);
        *extinction = values[0];
        *scattering = values[1];
        return warning;
    });
}
