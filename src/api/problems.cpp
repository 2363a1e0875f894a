// The C entry points that define a problem and query it.
#include "api/handles.hpp"
#include "handle/queries.hpp"

using namespace axibie;

namespace {

std::shared_ptr<const Discretization> grid_of_size(Solver &solver, Index count) {
    require_ready_made(solver);
    auto grid = solver.grid();
    if (count != grid->points())
        fail(AXIBIE_ERROR_ARGUMENT, "count is ", count, ", but the present grid has ", grid->points(), " points");
    return grid;
}

}  // namespace

int axibie_create(axibie_solver **solver, const char *problem) {
    return guarded([&] {
        *required(solver, "solver") = nullptr;
        *solver = new axibie_solver{Solver(Problem::named(required(problem, "problem")))};
    });
}

void axibie_destroy(axibie_solver *solver) { delete solver; }

int axibie_set_int(axibie_solver *solver, const char *key, int64_t value) {
    return changing(solver, [&](Solver &s) { s.set(required(key, "key"), value); });
}

int axibie_set_real(axibie_solver *solver, const char *key, double value) {
    return changing(solver, [&](Solver &s) { s.set(required(key, "key"), value); });
}

int axibie_set_string(axibie_solver *solver, const char *key, const char *value) {
    return changing(solver, [&](Solver &s) { s.set(required(key, "key"), std::string(required(value, "value"))); });
}

int axibie_get_int(axibie_solver *solver, const char *key, int64_t *value) {
    return reading(solver, [&](Solver &s) { deliver(query(s, required(key, "key")), key, value); });
}

int axibie_get_real(axibie_solver *solver, const char *key, double *value) {
    return reading(solver, [&](Solver &s) { deliver(query(s, required(key, "key")), key, value); });
}

int axibie_get_string(axibie_solver *solver, const char *key, int64_t capacity, char *value) {
    return reading(solver, [&](Solver &s) { deliver(query(s, required(key, "key")), key, capacity, value); });
}

int axibie_get_body_int(axibie_solver *solver, int64_t body, const char *key, int64_t *value) {
    return reading(solver, [&](Solver &s) { deliver(query_body(s, body, required(key, "key")), key, value); });
}

int axibie_get_points(axibie_solver *solver, int64_t count, double *xyz, double *normals, double *weights) {
    return reading(solver, [&](Solver &s) { grid_of_size(s, count)->write_points(xyz, normals, weights); });
}

int axibie_get_labels(axibie_solver *solver, int64_t count, int64_t *body, int64_t *segment) {
    return reading(solver,
                   [&](Solver &s) { grid_of_size(s, count)->write_labels(s.definition().scene, body, segment); });
}

int axibie_set_kernel(axibie_solver *solver, axibie_kernel_fn kernel, void *user) {
    return changing(solver, [&](Solver &s) {
        required(kernel, "kernel");
        s.set_kernel(
            [kernel, user](Index count, const double *x, const double *difference, const double *normal_x,
                           const double *normal_y, double *values) {
                call_host("kernel", kernel, count, x, difference, normal_x, normal_y, values, user);
            },
            {reinterpret_cast<std::uintptr_t>(kernel), reinterpret_cast<std::uintptr_t>(user)});
    });
}

int axibie_set_progress(axibie_solver *solver, axibie_progress_fn progress, void *user) {
    return changing(solver, [&](Solver &s) { s.set_progress(progress_function(progress, user)); });
}
