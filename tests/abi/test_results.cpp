// Gradients, values on the surface, fluxes, far fields and singular values, against closed forms.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

void for_each_problem(const Scene &scene, double tolerance, const std::function<void(KnownProblem &)> &body) {
    for (const char *problem : built_in_problems) {
        in_case(text("%s, %s, %g", scene.name.c_str(), problem, tolerance), [&] {
            KnownProblem known(problem, scene, {{"tolerance", tolerance}});
            known.adapt();
            body(known);
        });
    }
}

void gradients_at_any_distance() {
    for (const Scene &scene : {solid_scene("spheroid", spheroid(0.8, 1.3)), solid_scene("cylinder", cylinder(1, 2))}) {
        for (const double tolerance : {1e-4, scene.name == "spheroid" ? 1e-11 : 1e-8}) {
            for_each_problem(scene, tolerance, [&](KnownProblem &known) {
                expect_below(known.gradient_error({0.15}), 10 * tolerance);
                expect_below(known.gradient_error({1e-3, 1e-7, 1e-12}), 10 * tolerance);
                expect_quiet(known.solver);
            });
        }
    }
}

void on_the_surface_and_the_axis() {
    for_each_problem(solid_scene("spheroid", spheroid(0.8, 1.3)), 1e-12, [](KnownProblem &known) {
        const double side = known.solver.is("interior") ? -1 : 1;
        const Sources &field = side < 0 ? known.inner : known.outer;
        Points x = known.scene.bodies[0].points_off_surface({0, side * 1e-15, side * 1e-12});
        for (const double d : {0.0, 1e-13, 1e-6, 0.2}) {
            for (const double r : {0.0, 1e-300, 1e-14, 1e-9}) x.push_back({r, 0, 1.3 + side * d});
        }
        x.push_back(known.solver.grid().points.front());
        Values got = known.solver.field(known.density, x);
        if (known.solver.is("laplace-neumann-interior")) got = sum(got, Values(x.size(), field.values(x)[0] - got[0]));
        expect_close(got, field.values(x), 1e-11);
        expect_quiet(known.solver);
        const Values gradients = known.solver.gradients(known.density, x);
        expect_close(gradients, field.gradients(x), known.solver.warned("derivatives") ? 1e-10 : 1e-11);
    });
}

void very_distant_targets_keep_their_digits() {
    for (const char *problem : {laplace_exterior, "laplace-neumann-exterior", "helmholtz-dirichlet-exterior"}) {
        KnownProblem known(problem, solid_scene("spheroid", spheroid(0.8, 1.3)), {});
        known.adapt();
        for (const double radius : {1e2, 1e5, known.solver.is("laplace") ? 1e15 : 1e3}) {
            in_case(text("%s, %g", problem, radius), [&] {
                const Points x = sphere_of_points(radius);
                expect_close(known.solver.field(known.density, x), known.outer.values(x), 1e-9);
                expect_close(known.solver.gradients(known.density, x), known.outer.gradients(x), 1e-9);
            });
        }
    }
}

void nan_outside_the_domain() {
    for_each_problem(solid_scene("sphere", sphere()), 1e-6, [](KnownProblem &known) {
        if (known.solver.is("transmission")) return;
        const double side = known.solver.is("interior") ? -1 : 1;
        const Points x{{0, 1 + side / 2, 0}, {0, 0, 1 - side / 2}, (1 - side * 1e-10) * Vector{0.6, 0, 0.8}};
        const Values u = known.solver.field(known.density, x);
        expect_warning(known.solver, AXIBIE_WARNING_OUTSIDE_DOMAIN, "2 of 3 targets");
        expect(std::isnan(u[1].real()) && std::isnan(u[2].real()));
        expect_near(u[0], known.solver.field(known.density, {x[0]})[0], 1e-6);
        const Values gradients = known.solver.gradients(known.density, x);
        for (Index i = 0; i < 9; ++i) expect(std::isnan(gradients[i].real()) == (i >= 3));
    });
}

void surface_values_fluxes_and_far_fields() {
    for (const Scene &scene : {solid_scene("spheroid", spheroid(1.3, 0.8)), ring_scene("torus", torus(1, 0.75), 1)}) {
        for_each_problem(scene, scene.name == "torus" ? 1e-5 : 1e-11, [](KnownProblem &known) {
            const double limit = 10 * known.solver.real("tolerance");
            Solver &solver = known.solver;
            const Sources &field = solver.is("interior") ? known.inner : known.outer;
            const Grid grid = solver.grid();
            const Values u = field.values(grid.points), dudn = field.normal_derivatives(grid);
            SurfaceValues got = solver.on_surface(known.density);
            if (solver.is("laplace-neumann-interior"))
                got.values = sum(got.values, Values(u.size(), u[0] - got.values[0]));
            expect_close(got.values, u, limit);
            expect_close(got.normal_derivatives, dudn, limit);

            Complex net = 0;
            double gross = 0;
            for (Index i = 0; i < count_of(u); ++i) {
                net += grid.weights[i] * dudn[i];
                gross += grid.weights[i] * std::abs(dudn[i]);
            }
            expect_below(std::abs(solver.fluxes(known.density)[0] - net) / gross, limit);
            if (solver.is("helmholtz") && !solver.is("interior")) {
                const Points directions = joined(sphere_of_points(1e-3), sphere_of_points(40));
                expect_close(solver.far_field(known.density, directions), field.far_field(directions), limit);
            }
            expect_quiet(solver);
        });
    }
}

// Near an edge a result is either accurate or comes with a warning.
void targets_that_approach_an_edge() {
    for (const char *problem : {laplace_interior, laplace_exterior, "laplace-neumann-exterior"}) {
        in_case(problem, [&] {
            const double tolerance = 1e-7;
            KnownProblem known(problem, solid_scene("cylinder", cylinder(1, 2)), {{"tolerance", tolerance}});
            known.adapt();
            const double side = known.solver.is("interior") ? -1 : 1;
            const Sources &field = side < 0 ? known.inner : known.outer;
            for (int digits = 1; digits < 16; ++digits) {
                const double d = side * std::pow(10.0, -digits);
                const Points x{{1 + d, 0, 1 + d / 2}};
                in_case(text("distance %g", d), [&] {
                    for (const bool gradient : {false, true}) {
                        const double error =
                            gradient ? relative_error(known.solver.gradients(known.density, x), field.gradients(x))
                                     : relative_error(known.solver.field(known.density, x), field.values(x));
                        if (known.solver.warned() && digits > 2) {
                            expect_warning(known.solver, AXIBIE_WARNING_NEAR_CORNER, "edge or tip");
                        } else {
                            in_case(gradient ? "gradient" : "value", [&] { expect_below(error, 10 * tolerance); });
                        }
                    }
                });
            }
        });
    }
}

// The relative error that the last call's warning states.
double stated_error() {
    const std::string message = axibie_last_message(), phrase = "relative error of about ";
    const std::size_t at = message.find(phrase);
    return at == std::string::npos ? NAN : std::stod(message.substr(at + phrase.size()));
}

// A slope on the surface meets the tolerance or the warning's figure, and is never worse than the manual's floor.
void rounding_in_a_slope_is_small_or_reported() {
    const double tolerance = 1e-14, floor_at_a_pole = 1e-10;
    KnownProblem known(laplace_interior, solid_scene("wavy", wavy_block()),
                       {{"tolerance", tolerance}, {"method", "fast"}});
    known.adapt();
    expect_below(known.gradient_error({0.1}), 10 * tolerance);
    expect(!known.solver.warned("derivatives"));

    const std::vector<double> density = known.solver.packed(known.density);
    std::vector<double> slopes(density.size());
    const int status =
        axibie_eval_surface(known.solver.get(), count_of(density), 1, density.data(), nullptr, slopes.data());
    const double promised = status == AXIBIE_OK ? tolerance : stated_error();
    expect(status == AXIBIE_OK || status == AXIBIE_WARNING_ILL_CONDITIONED);
    const double error =
        relative_error(known.solver.unpacked(slopes), known.inner.normal_derivatives(known.solver.grid()));
    expect_below(error, 10 * promised);
    expect_below(error, floor_at_a_pole);
}

// The density must not hold a constant as large as the contrast, whose rounding would swamp its slope.
void gradients_at_a_contrast_of_a_million() {
    const Scene scene{"slender spheroid", {{spheroid(0.1, 1)}}, {{0.02, 0, 0.01}, {0, 0.03, -0.02}}, {{1.5, 0.5, 0.8}}};
    const double tolerance = 1e-9;
    KnownProblem known("laplace-transmission", scene,
                       {{"contrast", 1e6}, {"tolerance", tolerance}, {"method", "fast"}});
    known.adapt();
    const Points x = scene.bodies[0].points_off_surface({1e-2, 1e-5, 1e-9});
    expect_close(known.solver.gradients(known.density, x), known.outer.gradients(x), 10 * tolerance);
    expect_quiet(known.solver);
}

// Its curvature jumps at z = -1/2 and 1/2.
Scene capsule_scene() {
    return solid_scene("capsule", {arc({0, -0.5}, 0.7, 0.7, -pi / 2, 0), line({0.7, -0.5}, {0.7, 0.5}),
                                   arc({0, 0.5}, 0.7, 0.7, 0, pi / 2)});
}

// Just off the capsule on one side, and so far along the curve from its upper joint.
Vector on_capsule(double along, double side) {
    const double radius = 0.7 + side * 1e-9, angle = std::max(along, 0.0) / 0.7, r = radius * std::cos(angle);
    return {0.6 * r, 0.8 * r, 0.5 + (along > 0 ? radius * std::sin(angle) : along)};
}

// They are accurate and quiet from 1e-2 of the curve's size outward, and accurate or reported nearer than that.
void gradients_beside_a_jump_in_curvature() {
    for (const char *problem : {laplace_interior, laplace_exterior, "laplace-neumann-exterior"}) {
        for (const double tolerance : {1e-4, 2e-6, 1e-9}) {
            KnownProblem known(problem, capsule_scene(), {{"tolerance", tolerance}});
            known.adapt();
            const double side = known.solver.is("interior") ? -1 : 1;
            const Sources &field = side < 0 ? known.inner : known.outer;
            for (const double distance : {0.4, 0.15, 0.07, 0.03, 1e-2, 3e-3, 1e-3, 1e-4, 1e-6}) {
                in_case(text("%s, %g, at %g", problem, tolerance, distance), [&] {
                    const Points x{on_capsule(distance, side), on_capsule(-distance, side)};
                    const Values got = known.solver.gradients(known.density, x);
                    if (distance < 0.025 && known.solver.warned()) {
                        expect_warning(known.solver, AXIBIE_WARNING_NEAR_CORNER, "of (r = 0.7, z = 0.5)");
                    } else {
                        expect_close(got, field.gradients(x), 10 * tolerance);
                        expect_quiet(known.solver);
                    }
                });
            }
        }
    }
}

// A grid may be fine enough for values, so that its solve is quiet, and too coarse for gradients.
void gradients_on_a_coarse_grid_are_reported() {
    const double tolerance = 1e-6;
    const Scene scene = capsule_scene();
    KnownProblem known(laplace_interior, scene, {{"tolerance", tolerance}, {"panels", 12}, {"order", 10}});
    known.adapt();
    expect_below(known.error(), 10 * tolerance);
    expect_quiet(known.solver);
    expect_close(known.solver.gradients(known.density, scene.interior), known.inner.gradients(scene.interior),
                 10 * tolerance);
    expect_quiet(known.solver);

    Points x;
    for (int step = 0; step < 40; ++step) x.push_back(on_capsule(0.03 + 0.01 * step, -1));
    const std::vector<double> density = known.solver.packed(known.density);
    std::vector<double> xyz, got(3 * x.size());
    for (const Vector place : x) xyz.insert(xyz.end(), {place.x, place.y, place.z});
    expect(axibie_eval(known.solver.get(), count_of(density), 1, density.data(), count_of(x), xyz.data(), nullptr,
                       got.data()) == AXIBIE_WARNING_UNRESOLVED);
    const double stated = stated_error(), error = relative_error(known.solver.unpacked(got), known.inner.gradients(x));
    expect_below(error, 3 * stated);
    expect_below(stated, 100 * error);
}

// Outside a conductor at potential 1, the integral of (du/dn)^2 x.n equals its charge (Pohozaev's identity). The square
// is singular at the edges, so a caller's sum of it is either accurate or warned of, by name and by place.
void a_force_summed_over_edges_is_reported() {
    const double tolerance = 1e-10, far = 1e6;
    Solver solver(laplace_exterior, cylinder(1, 2), {{"tolerance", tolerance}, {"n_theta", 1}});
    const Values density = solver.solve_adaptively(ones);
    const Complex charge = 4 * pi * far * solver.field(density, {{0, 0, far}})[0];
    expect_near(-solver.fluxes(density)[0], charge, 10 * tolerance);
    expect_quiet(solver);

    const Grid grid = solver.grid();
    const Values slopes = solver.on_surface(density).normal_derivatives;
    Complex sum = 0;
    for (Index i = 0; i < count_of(slopes); ++i)
        sum += grid.weights[i] * slopes[i] * slopes[i] * dot(grid.points[i], grid.normals[i]);
    expect(relative_error({sum}, {charge}) < 10 * tolerance || solver.warned("or of their squares, is"));
    expect_near(sum, charge, 1e-2);
    expect_warning(solver, AXIBIE_WARNING_NEAR_CORNER, "of (r = 1, z = -1) on body 0");
}

// A plot may pass over targets outside the domain, which NaN shows, and must not lose the other warning with it.
void a_corner_outranks_the_domain() {
    Solver solver(laplace_exterior, cylinder(1, 2), {{"tolerance", 1e-6}, {"n_theta", 1}});
    const Values density = solver.solve_adaptively(ones);
    solver.gradients(density, {{0, 0, 0}, {1 + 1e-9, 0, 1 + 1e-9}});
    expect_warning(solver, AXIBIE_WARNING_NEAR_CORNER, "outside the domain");
}

// On the unit sphere -1/2 + D has the eigenvalues -(l + 1) / (2l + 1), for l from |n| on, and S has 1 / (2l + 1).
void singular_values_on_a_sphere() {
    Solver solver(laplace_interior, sphere(), {{"panels", 10}, {"order", 10}, {"n_theta", 21}});
    for (const char *method : {"dense", "fast"}) {
        solver.set({{"method", method}});
        solver.setup();
        for (const int mode : {0, 1, -4, 10}) {
            const Values extremes = solver.singular_values(mode);
            expect_near(extremes[1], (std::abs(mode) + 1.0) / (2 * std::abs(mode) + 1), 1e-7);
            expect_near(extremes[0], 0.5, 0.01);
        }
    }
}

void charge_on_the_two_faces_of_a_bowl() {
    // Kelvin: on a spherical bowl of radius 1 at potential 1, the outer face holds 1 more charge an area than the
    // inner.
    Solver solver(laplace_exterior, Shape{arc({0, 0}, 1, 1, -pi / 2, 0.3)}, {{"tolerance", 1e-10}});
    const Values density = solver.solve_adaptively(ones);
    const Grid grid = solver.grid();
    const SurfaceValues surface = solver.on_surface(density);
    Values got, want;
    for (Index i = 0; i < count_of(grid.points); ++i) {
        if (grid.points[i].z > 0.2) continue;
        const double t = std::sqrt((1 - std::sin(0.3)) / (std::sin(0.3) - grid.points[i].z));
        const double inner = (t - std::atan(t)) / pi;
        got.push_back(surface.normal_derivatives[i]);
        want.emplace_back(dot(grid.normals[i], grid.points[i]) > 0 ? -1 - inner : -inner);
    }
    expect_close(got, want, 1e-9);
    expect_close(surface.values, ones(grid), 1e-9);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(gradients_at_any_distance), TEST(on_the_surface_and_the_axis),
                    TEST(very_distant_targets_keep_their_digits), TEST(nan_outside_the_domain),
                    TEST(surface_values_fluxes_and_far_fields), TEST(targets_that_approach_an_edge),
                    TEST(rounding_in_a_slope_is_small_or_reported), TEST(a_corner_outranks_the_domain),
                    TEST(gradients_at_a_contrast_of_a_million), TEST(gradients_beside_a_jump_in_curvature),
                    TEST(gradients_on_a_coarse_grid_are_reported), TEST(a_force_summed_over_edges_is_reported),
                    TEST(singular_values_on_a_sphere), TEST(charge_on_the_two_faces_of_a_bowl)});
}
