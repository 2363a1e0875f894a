// The paper's Dirichlet problems on grids that the caller fixes.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

Options fixed(int panels, int order, int n_theta, double tolerance = 1e-14) {
    return {{"panels", panels}, {"order", order}, {"n_theta", n_theta}, {"tolerance", tolerance}};
}

double error_on(const char *problem, const Scene &scene, const Options &options, const std::vector<double> &distances) {
    KnownProblem known(problem, scene, options);
    known.solve_on_grid();
    return known.error(distances);
}

void sphere_reaches_rounding_and_stays_there() {
    const Scene scene{"sphere", {{sphere()}}, sphere_of_points(0.5), {{1.6, 0.5, 0.4}, {-0.3, 0.2, -1.9}}};
    for (const int panels : {10, 20, 80}) {
        for (const char *method : {"dense", "fast"}) {
            in_case(text("%d panels, %s", panels, method), [&] {
                expect_below(
                    error_on(laplace_interior, scene, joined(fixed(panels, 10, 100), {{"method", method}}), {}), 2e-14);
            });
        }
    }
}

void wavy_block_reaches_rounding() {
    const Scene scene{"wavy", {{wavy_block()}}, {{0.3, -0.1, 0.2}, {0, 0.2, -0.35}}, sphere_of_points(2.2)};
    for (const int panels : {40, 80}) expect_below(error_on(laplace_exterior, scene, fixed(panels, 10, 61), {}), 5e-14);
}

void starfish_torus_reaches_rounding() {
    Scene scene = ring_scene("starfish", starfish_torus(), 1.8);
    scene.exterior = joined(sphere_of_points(4.5), {{0, 0, 0}});
    expect_below(error_on(laplace_exterior, scene, fixed(60, 10, 180), {}), 5e-14);
    scene.exterior = {{0, 0, 0.2}, {3, 3, 3}};
    expect_below(error_on(laplace_interior, scene, fixed(60, 10, 64), {}), 5e-14);
}

void targets_a_tenth_of_a_panel_away() {
    for (const char *problem : {laplace_interior, laplace_exterior})
        expect_below(error_on(problem, solid_scene("sphere", sphere()), fixed(20, 10, 48), {pi / 200}), 1e-13);
}

void every_order_converges() {
    // Interpolation on panels of length h is in error by about (h / 4d)^order, for sources at a distance d = 0.8.
    for (int order = 2; order <= 32; ++order) {
        in_case(text("order %d", order), [&] {
            const double limit = std::max(1e-13, 10 * std::pow(pi / 8 / 3.2, order));
            expect_below(error_on(laplace_exterior, solid_scene("sphere", sphere()), fixed(8, order, 32), {0.2}),
                         limit);
        });
    }
}

// r^n cos(n theta - phase) is harmonic. A ring of 2n points holds its cosine alone.
void highest_mode_of_odd_and_even_rings() {
    for (const int n_theta : {1, 2, 3, 4, 5, 22, 23, 97, 200}) {
        in_case(text("n_theta %d", n_theta), [&] {
            const Complex phase = n_theta % 2 == 0 ? 1 : std::polar(1.0, 0.7);
            const auto harmonic = [&](Vector x) {
                return x.z + (phase * std::pow(Complex(x.x, x.y), n_theta / 2)).real();
            };
            Solver solver(laplace_interior, sphere(), fixed(16, 16, n_theta, 1e-13));
            const Values density =
                solver.solve_on_grid([&](const Grid &grid) { return values_at(grid.points, harmonic); });
            const Points targets = joined(sphere_of_points(0.6), sphere_of_points(0.999, {}, 41));
            expect_close(solver.field(density, targets), values_at(targets, harmonic), 1e-12);
        });
    }
}

void one_angle_is_the_axisymmetric_problem() {
    const Scene scene{"on the axis", {{spheroid(0.8, 1.2)}}, {{0, 0, 0.2}}, {{0, 0, 3}}};
    for (const char *problem : built_in_problems) {
        in_case(problem, [&] {
            KnownProblem known(problem, scene, {{"n_theta", 1}, {"tolerance", 1e-11}});
            known.adapt();
            expect(known.solver.integer("points") == known.solver.integer("nodes"));
            expect_below(known.error(), 1e-10);
            expect_quiet(known.solver);
        });
    }
}

void any_unit_of_length() {
    for (const double size : {1e-12, 1e9}) {
        for (const char *problem : built_in_problems) {
            in_case(text("%s, size %g", problem, size), [&] {
                const Scene scene{"sphere", {{sphere(size)}}, {size * Vector{0.1, 0, 0.2}}, {size * Vector{3, 1, 2}}};
                KnownProblem known(problem, scene, {});
                if (known.solver.is("helmholtz")) known.solver.set({{"wavenumber", 1.3 / size}});
                if (known.solver.is("helmholtz-transmission")) known.solver.set({{"inner_wavenumber", 2.1 / size}});
                known.outer.k /= size;
                known.inner.k /= size;
                known.adapt();
                expect_below(known.error({1e-3 * size}), 1e-9);
                expect_quiet(known.solver);
            });
        }
    }
}

void grid_is_laid_out_as_documented() {
    const Solver solver(laplace_exterior, {{sphere()}, {torus(2, 0.5), {0, 0, 3}}}, fixed(6, 12, 5));
    const Grid grid = solver.grid();
    expect(solver.integer("nodes") == 144 && solver.integer("points") == 720 && solver.integer("length") == 720);
    expect(solver.of_body(1, "first_point") == 360 && solver.of_body(1, "points") == 360);
    expect(solver.of_body(1, "nodes") == 72 && solver.of_body(1, "panels") == 6 && solver.of_body(1, "n_theta") == 5);
    Values panel_areas(12);
    for (Index i = 0; i < count_of(grid.points); ++i) {
        const Vector x = grid.points[i], outward{std::cos(2 * pi * (i % 5) / 5), std::sin(2 * pi * (i % 5) / 5), 0};
        expect_below(norm(Vector{x.x, x.y, 0} - std::hypot(x.x, x.y) * outward), 4e-15);
        expect_below(norm(grid.normals[i] - (i < 360 ? x : 2 * (x - 2 * outward - Vector{0, 0, 3}))), 1e-14);
        expect(grid.body[i] == i / 360 && grid.segment[i] == 0);
        panel_areas[i / 60] += grid.weights[i];
    }
    Complex torus_area = 0;
    for (int panel = 0; panel < 6; ++panel) {
        expect_near(panel_areas[panel], 2 * pi * (std::cos(pi * panel / 6) - std::cos(pi * (panel + 1) / 6)), 1e-14);
        torus_area += panel_areas[6 + panel];
    }
    expect_near(torus_area, 4 * pi * pi, 1e-14);
}

// A high contrast magnifies the flux that long panels leak at an edge, and the net flux that few angles alias.
void the_estimate_holds_at_a_high_contrast() {
    const Scene edged = solid_scene("cylinder", cylinder(0.8, 1.6)), smooth = solid_scene("sphere", sphere());
    for (const auto &[scene, grid] : {std::pair(edged, fixed(6, 12, 24, 1e-6)),
                                      {edged, fixed(10, 15, 24, 1e-6)},
                                      {smooth, fixed(8, 15, 8, 1e-6)}}) {
        KnownProblem known("laplace-transmission", scene, joined(grid, {{"contrast", 1e6}}));
        known.solve_on_grid();
        expect_warning(known.solver, AXIBIE_WARNING_UNRESOLVED, "too few");
        expect_below(known.error({0.1}), 5 * known.solver.real("error_estimate"));
    }
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(sphere_reaches_rounding_and_stays_there), TEST(wavy_block_reaches_rounding),
         TEST(starfish_torus_reaches_rounding), TEST(targets_a_tenth_of_a_panel_away), TEST(every_order_converges),
         TEST(highest_mode_of_odd_and_even_rings), TEST(one_angle_is_the_axisymmetric_problem),
         TEST(any_unit_of_length), TEST(grid_is_laid_out_as_documented), TEST(the_estimate_holds_at_a_high_contrast)});
}
