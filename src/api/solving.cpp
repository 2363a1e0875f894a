// The C entry points that compute.
#include "api/handles.hpp"
#include "handle/evaluation.hpp"
#include "handle/queries.hpp"
#include "handle/surface_file.hpp"
#include "support/serial_blas.hpp"

using namespace axibie;

namespace {

// Checks an array of right-hand sides against the present grid.
void require_vectors(Solver &solver, Index length, Index n_rhs, const double *values, const char *name) {
    if (length != solver.length()) {
        const Problem &problem = solver.definition().problem;
        fail(AXIBIE_ERROR_ARGUMENT, "length is ", length, ", but one right-hand side on the present grid has ",
             solver.length(), " doubles (", solver.grid()->points(), " points",
             problem.components() == 2 ? ", two values each" : "", problem.is_complex ? ", complex" : "", ")");
    }
    if (n_rhs < 1) fail(AXIBIE_ERROR_ARGUMENT, "n_rhs is ", n_rhs, ", but must be at least 1");
    require_count(n_rhs, length, "n_rhs");
    required(values, name);
}

template <class Body>
int evaluating(axibie_solver *handle, Index length, Index n_rhs, const double *density, Body body) noexcept {
    return reading(handle, [&](Solver &solver) {
        const System &system = solver.system();
        require_vectors(solver, length, n_rhs, density, "density");
        const SerialBlas blas;
        const Workers workers = solver.workers();
        const ModalData densities = read_densities(solver.definition(), system, n_rhs, density, workers);
        return body(Evaluation{solver.definition(), system, densities, workers});
    });
}

void require_points(Index count, const double *points, Index n_rhs, const char *count_name, const char *name) {
    require_count(count, 3 + n_rhs, count_name);
    if (count > 0) require_coordinates(required(points, name), count, 3, name);
}

}  // namespace

int axibie_setup(axibie_solver *solver) {
    return changing(solver, [](Solver &s) {
        const SerialBlas blas;
        return s.setup();
    });
}

int axibie_solve(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *data, double *density) {
    return reading(solver, [&](Solver &s) {
        static_cast<void>(s.system());
        require_vectors(s, length, n_rhs, data, "data");
        const SerialBlas blas;
        return s.solve(n_rhs, data, required(density, "density"));
    });
}

int axibie_refine(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *values, int *changed) {
    return changing(solver, [&](Solver &s) {
        required(changed, "changed");
        require_vectors(s, length, n_rhs, values, "values");
        const SerialBlas blas;
        bool moved = false;
        Warning warning = s.refine(n_rhs, values, moved);
        *changed = moved ? 1 : 0;
        return warning;
    });
}

int axibie_adapt(axibie_solver *solver, axibie_data_fn data, void *user) {
    return changing(solver, [&](Solver &s) {
        required(data, "data");
        const SerialBlas blas;
        return s.adapt([&](Index count, const double *xyz, const double *normals, double *values) {
            call_host("data", data, count, xyz, normals, values, user);
        });
    });
}

int axibie_eval(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density, int64_t n_targets,
                const double *targets, double *values, double *gradients) {
    return evaluating(solver, length, n_rhs, density, [&](const Evaluation &evaluation) {
        require_points(n_targets, targets, n_rhs, "n_targets", "targets");
        if (n_targets > 0 && gradients == nullptr) required(values, "values");
        return evaluation.at_targets(n_targets, targets, values, gradients);
    });
}

int axibie_eval_surface(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density, double *values,
                        double *normal_derivatives) {
    return evaluating(solver, length, n_rhs, density,
                      [&](const Evaluation &evaluation) { return evaluation.on_surface(values, normal_derivatives); });
}

int axibie_eval_flux(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density, double *fluxes) {
    return evaluating(solver, length, n_rhs, density,
                      [&](const Evaluation &evaluation) { evaluation.fluxes(required(fluxes, "fluxes")); });
}

int axibie_eval_far_field(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density,
                          int64_t n_directions, const double *directions, double *values) {
    return evaluating(solver, length, n_rhs, density, [&](const Evaluation &evaluation) {
        require_points(n_directions, directions, n_rhs, "n_directions", "directions");
        for (Index i = 0; i < n_directions; ++i) {
            if (norm(Vector::from(directions + 3 * i)) == 0)
                fail(AXIBIE_ERROR_ARGUMENT, "directions[", i, "] is the zero vector");
        }
        evaluation.far_field(n_directions, directions, n_directions > 0 ? required(values, "values") : values);
    });
}

int axibie_get_singular_values(axibie_solver *solver, int64_t mode, double *smallest, double *largest) {
    return reading(solver, [&](const Solver &s) {
        required(smallest, "smallest");
        required(largest, "largest");
        const SerialBlas blas;
        std::tie(*smallest, *largest) = extreme_singular_values(s, mode);
    });
}

int axibie_write_vtk(axibie_solver *solver, const char *path, int64_t length, const double *density) {
    return reading(solver, [&](Solver &s) {
        if (density != nullptr) require_vectors(s, length, 1, density, "density");
        const SerialBlas blas;
        return write_surface(s, required(path, "path"), density);
    });
}
