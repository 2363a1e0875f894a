// Several bodies on one axis, wherever it lies and whichever way each body points, are solved directly.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

void expect_direct_solutions(const Scene &scene, const Options &options = {}) {
    for (const char *problem : built_in_problems) {
        // Each separate cavity has a free constant of its own, so there the gradient is what is fixed.
        in_case(scene.name + ", " + problem, [&] {
            KnownProblem known(problem, scene, joined({{"tolerance", 1e-8}}, options));
            known.adapt();
            const bool floats = known.solver.is("laplace-neumann");
            expect_below(floats ? known.gradient_error({0.05}) : known.error({0.05, 1e-8}), 1e-7);
            expect(known.solver.integer("iterations") == 0);
            expect_quiet(known.solver);
        });
    }
}

void on_a_tilted_axis_with_a_flipped_body() {
    const Vector axis = unit({1, -2, 0.5}), origin{3, 1, -2}, aside{0.05, 0.05, 0.1};
    const Shape egg{arc({0, 0}, 0.8, 0.7, -pi / 2, 0), arc({0, 0}, 0.8, 1.2, 0, pi / 2)};
    const Vector second = origin + 2.4 * axis;
    expect_direct_solutions({"tilted",
                             {{sphere(), origin, 7 * axis}, {egg, second, -1 * axis}},
                             {origin + aside, second - aside},
                             {origin - 4 * axis + 9 * aside}});
}

void with_a_cavity() {
    expect_direct_solutions({"cavity",
                             {{spheroid(1.5, 1.7)}, {sphere(0.5), {0, 0, 0.4}, {0, 0, -1}}},
                             {{0.1, 0, -0.9}},
                             {{0.02, 0.03, 0.4}, {1, 0, 5}},
                             1});
}

void a_ring_about_a_rod() {
    expect_direct_solutions(
        {"ring and rod", {{spheroid(0.4, 1)}, {torus(1.2, 0.6)}}, {{0.03, 0.02, 0.1}}, {{0.5, 0.5, 4}}},
        {{"method", "fast"}});
}

void three_nested_spheres_alternate() {
    const std::vector<Body> bodies{{sphere(2)}, {sphere(3)}, {sphere(1)}};
    const Data radius = [](const Grid &grid) { return values_at(grid.points, norm); };
    const Points x{{0.5, 0, 0}, {0, 1.5, 0}, {0, 0, 2.5}, {4, 0, 0}};
    // Between the radii a and b, u = a + b - ab / r.
    const Values want{1, 3 - 2 / 1.5, 5 - 6 / 2.5, 9.0 / 4};
    for (const char *problem : {laplace_interior, laplace_exterior}) {
        Solver solver(problem, bodies);
        const Values got = solver.field(solver.solve_adaptively(radius), x);
        expect_warning(solver, AXIBIE_WARNING_OUTSIDE_DOMAIN, "2 of 4");
        for (int i = 0; i < 4; ++i) {
            if ((i % 2 == 0) == solver.is("interior")) {
                expect_near(got[i], want[i], 1e-9);
            } else {
                expect(std::isnan(got[i].real()));
            }
        }
    }
}

void a_flipped_cone_lies_the_other_way() {
    const Solver solver(laplace_exterior, {{cone()}, {cone(), {0, 0, 5}, {0, 0, -2}}}, {{"tolerance", 1e-3}});
    const Grid grid = solver.grid();
    for (Index i = 0; i < count_of(grid.points); ++i) {
        if (grid.segment[i] != 0) continue;
        expect_near(grid.points[i].z, grid.body[i] == 0 ? -0.7 : 5.7, 1e-14);
        expect_near(grid.normals[i].z, grid.body[i] == 0 ? -1.0 : 1.0, 1e-14);
    }
}

void slender_and_flat_bodies_in_a_cross_flow() {
    for (const double polar : {1e-3, 0.02, 50.0, 1e3}) {
        in_case(text("polar radius %g", polar), [&] {
            // With the depolarisation factor L, du/dn = n_x gives u = -x L / (1 - L) on the surface.
            const double e = std::sqrt(std::abs(polar * polar - 1));
            const double along = polar > 1 ? (polar * std::acosh(polar) / e - 1) / (e * e)
                                           : (1 - polar * std::acos(polar) / e) / (e * e);
            const double across = (1 - along) / 2;
            Solver solver("laplace-neumann-exterior", spheroid(1, polar), {{"tolerance", 1e-9}});
            const Values density = solver.solve_adaptively(
                [](const Grid &grid) { return values_at(grid.normals, [](Vector n) { return n.x; }); });
            const Values want = values_at(solver.grid().points, [&](Vector x) { return -x.x * across / (1 - across); });
            expect_close(solver.on_surface(density).values, want, 1e-8);
            expect_quiet(solver);
        });
    }
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(on_a_tilted_axis_with_a_flipped_body), TEST(with_a_cavity), TEST(a_ring_about_a_rod),
                    TEST(three_nested_spheres_alternate), TEST(a_flipped_cone_lies_the_other_way),
                    TEST(slender_and_flat_bodies_in_a_cross_flow)});
}
