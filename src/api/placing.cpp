// The C entry points that put bodies, surfaces and regions in their places.
#include "api/handles.hpp"

using namespace axibie;

namespace {

Vector vector_or(const double *xyz, Vector otherwise, const char *name) {
    if (xyz == nullptr) return otherwise;
    require_coordinates(xyz, 3, 1, name);
    return Vector::from(xyz);
}

Frame frame_of(const double *origin, const double *axis) {
    const Vector place = vector_or(origin, {}, "origin"), direction = vector_or(axis, {0, 0, 1}, "axis");
    if (std::max({std::abs(direction.x), std::abs(direction.y), std::abs(direction.z)}) < 1e-300)
        fail(AXIBIE_ERROR_ARGUMENT, "the axis is the zero vector, which has no direction");
    return Frame::along(place, direction);
}

void require_resolution(const Frame &frame, const Profile &profile) {
    if (norm(frame.origin) <= 1e9 * profile.radius) return;
    fail(AXIBIE_ERROR_GEOMETRY, "the origin ", frame.origin,
         " is over 1e9 times the body's size away, where coordinates cannot resolve it");
}

template <class Add>
void add_curve(axibie_solver &solver, const axibie_curve *curve, const double *origin, const double *axis, Add add) {
    const Frame frame = frame_of(origin, axis);
    const Body body{required(curve, "curve")->curve.profile(), frame};
    require_resolution(frame, *body.profile);
    std::string unit = shared_unit(solver, *curve);
    add(body);
    solver.unit = std::move(unit);
}

template <class Change>
int changing_model(axibie_solver *solver, const char *name, Change change) noexcept {
    return changing(solver, [&](Solver &s) {
        if (!s.definition().problem.is_model()) {
            fail(AXIBIE_ERROR_UNSUPPORTED, "the problem ", s.definition().problem.name,
                 R"( is ready-made, and takes only bodies; create "laplace", "helmholtz" or "stokes" for a model)");
        }
        required(name, "name");
        s.change_model(change);
    });
}

}  // namespace

int axibie_add_body(axibie_solver *solver, const axibie_curve *curve, const double *origin, const double *axis) {
    return changing(solver, [&](Solver &s) {
        if (s.definition().problem.is_model())
            fail(AXIBIE_ERROR_UNSUPPORTED, "a model's surfaces have names; call axibie_add_surface");
        add_curve(*solver, curve, origin, axis, [&](const Body &body) { s.add_body(body); });
    });
}

int axibie_add_surface(axibie_solver *solver, const char *name, const axibie_curve *curve, const double *origin,
                       const double *axis) {
    return changing_model(solver, name, [&](Model &model) {
        add_curve(*solver, curve, origin, axis, [&](const Body &body) { model.add_curve(name, body); });
    });
}

int axibie_add_plane(axibie_solver *solver, const char *name, double z) {
    return changing_model(solver, name, [&](Model &model) {
        if (solver->solver.definition().problem.is_flow()) {
            fail(AXIBIE_ERROR_UNSUPPORTED,
                 "a stokes model has no plane, as a wall's effect on a flow is no mirror image; draw a wide disk or a "
                 "vessel");
        }
        if (solver->solver.definition().problem.is_electromagnetic())
            fail(AXIBIE_ERROR_UNSUPPORTED,
                 "a maxwell model has no plane; draw a wide disk, or add the mirror images yourself");
        model.add_plane(name, coordinate(z, "z"));
    });
}

int axibie_add_region(axibie_solver *solver, const char *name, const double *point) {
    return changing_model(solver, name, [&](Model &model) {
        model.add_mark(name, point == nullptr ? std::nullopt : std::optional(vector_or(point, {}, "point")));
    });
}

int axibie_move(axibie_solver *solver, const char *surface, const double *origin, const double *axis) {
    return changing(solver, [&](Solver &s) {
        const Index moved = s.surface_named(required(surface, "surface"));
        const Frame frame = frame_of(origin, axis);
        if (!s.definition().problem.is_model()) require_resolution(frame, s.definition().scene.profile(moved));
        for (const NamedSurface &curve : s.definition().model.curves()) {
            if (curve.name == surface) require_resolution(frame, *curve.body.profile);
        }
        s.move(moved, frame);
    });
}
