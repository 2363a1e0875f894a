// The C entry points that take the caller's arrays of data and densities. Results come from a solution made of them.
#include "api/handles.hpp"
#include "handle/queries.hpp"
#include "results/at_targets.hpp"
#include "results/face_field.hpp"
#include "results/far_field.hpp"
#include "results/on_faces.hpp"
#include "results/surface_file.hpp"
#include "results/totals.hpp"
#include "support/serial_blas.hpp"

using namespace axibie;

namespace {

// Checks an array of right-hand sides against the present grid.
void require_vectors(Solver &solver, Index length, Index n_rhs, const double *values, const char *name) {
    require_ready_made(solver);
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
        require_ready_made(solver);
        static_cast<void>(solver.system());
        require_vectors(solver, length, n_rhs, density, "density");
        const SerialBlas blas;
        return body(solver.solution_of(n_rhs, density), solver);
    });
}

using Shared = std::shared_ptr<const Solution>;

}  // namespace

int axibie_setup(axibie_solver *solver) {
    return changing(solver, [](Solver &s) {
        const SerialBlas blas;
        return s.setup();
    });
}

int axibie_solve(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *data, double *density) {
    return reading(solver, [&](Solver &s) {
        require_ready_made(s);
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
        require_ready_made(s);
        required(data, "data");
        const SerialBlas blas;
        return s.adapt(data_function(data, user));
    });
}

int axibie_keep(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density,
                axibie_solution **solution) {
    if (solution != nullptr) *solution = nullptr;
    return evaluating(solver, length, n_rhs, density, [&](const Shared &made, const Solver &s) {
        required(solution, "solution");
        // The solver's own keeps little of what it prepares.
        *solution = new_handle(std::make_shared<const Solution>(made->contents()), s.definition().options);
    });
}

int axibie_eval(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density, int64_t n_targets,
                const double *targets, double *values, double *gradients) {
    return evaluating(solver, length, n_rhs, density, [&](const Shared &solution, const Solver &s) {
        const std::span<const double> points = points_at(targets, n_targets, n_rhs, "n_targets", "targets");
        if (n_targets > 0 && gradients == nullptr) required(values, "values");
        if (gradients != nullptr && !solution->basis().physics().has_layers())
            fail(AXIBIE_ERROR_UNSUPPORTED, "a custom kernel has no known gradient; pass NULL for gradients");
        std::vector<FieldOutput> outputs;
        if (values != nullptr) outputs.push_back({value_field, values});
        if (gradients != nullptr) outputs.push_back({derivative_field, gradients});
        return at_targets(*solution, points, outputs, s.definition().options.surface_margin, s.workers());
    });
}

int axibie_eval_surface(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density, double *values,
                        double *normal_derivatives) {
    return evaluating(solver, length, n_rhs, density, [&](const Shared &solution, const Solver &s) {
        const Basis &basis = solution->basis();
        require_layers(basis, "normal derivative");
        const std::vector<FaceView> faces = grid_faces_of(basis, basis.bodies_named(nullptr));
        const double middle = values == nullptr ? 0 : normal_derivatives == nullptr ? 1 : 0.3;
        std::vector<double> u, slopes;
        if (values != nullptr) u = values_on(*solution, faces, {value_field}, s.workers(), {"evaluate", 0, middle});
        if (normal_derivatives != nullptr)
            slopes = values_on(*solution, faces, {derivative_field, FaceQuantity::Product::dot}, s.workers(),
                               {"evaluate", middle, 1});
        Warning warning = caveats_on(*solution, faces, normal_derivatives != nullptr);
        std::copy(u.begin(), u.end(), values);
        std::copy(slopes.begin(), slopes.end(), normal_derivatives);
        return warning;
    });
}

int axibie_eval_flux(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density, double *fluxes) {
    return evaluating(solver, length, n_rhs, density, [&](const Shared &solution, const Solver &s) {
        required(fluxes, "fluxes");
        const Index bodies = solution->basis().bodies(), parts = solution->basis().parts();
        const Workers workers = s.workers();
        std::vector<double> all(n_rhs * bodies * parts);
        for (Index body = 0; body < bodies; ++body) {
            const std::vector<double> own = flux(*solution, {&body, 1}, workers);
            for (Index load = 0; load < n_rhs; ++load)
                std::copy_n(&own[load * parts], parts, &all[(load * bodies + body) * parts]);
        }
        std::copy(all.begin(), all.end(), fluxes);
    });
}

int axibie_eval_far_field(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density,
                          int64_t n_directions, const double *directions, double *values) {
    return evaluating(solver, length, n_rhs, density, [&](const Shared &solution, const Solver &s) {
        const std::span<const double> points = points_at(directions, n_directions, n_rhs, "n_directions", "directions");
        return far_field(*solution, points, n_directions > 0 ? required(values, "values") : values, s.workers());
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
    return reading(solver, [&](Solver &s) -> Warning {
        require_ready_made(s);
        if (density != nullptr) require_vectors(s, length, 1, density, "density");
        required(path, "path");
        const SerialBlas blas;
        if (density != nullptr && !s.definition().problem.is_custom())
            return write_surface(path, *s.solution_of(1, density), s.workers());
        // The density of a custom problem is its answer, and needs no set-up.
        write_surface(path, s.definition().scene, *s.grid(),
                      {density, density == nullptr ? 0 : static_cast<std::size_t>(length)});
        return {};
    });
}
