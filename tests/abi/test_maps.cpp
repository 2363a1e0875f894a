// Calls with so many targets that they are interpolated, against the fields of point sources.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

constexpr double equatorial = 0.9, polar = 1.1;

Scene spheroid_scene() { return solid_scene("spheroid", spheroid(equatorial, polar)); }

// The part of a tilted plane, and of the axis, that lies on one side of the spheroid.
Points map_points(bool inside, int side) {
    const double reach = inside ? polar : 2;
    Points points;
    for (int i = 0; i < side; ++i) {
        for (int j = 0; j <= side; ++j) {
            const double u = reach * (2.0 * j / side - 1), z = reach * (2.0 * (i + 0.3) / side - 1);
            const Vector p = j == side ? Vector{0, 0, z} : Vector{u, 0.1 * (u + z) + 0.01, z};
            if ((std::hypot(std::hypot(p.x, p.y) / equatorial, p.z / polar) < 1) == inside) points.push_back(p);
        }
    }
    return points;
}

void values_and_gradients_in_each_medium() {
    for (const auto &[problem, tolerance] :
         {std::pair{"laplace-transmission", 1e-9}, std::pair{"helmholtz-transmission", 1e-5}}) {
        KnownProblem known(problem, spheroid_scene(), {{"tolerance", tolerance}});
        known.adapt();
        const Points outer = map_points(false, 60), inner = map_points(true, 50), x = joined(outer, inner);
        expect_close(known.solver.field(known.density, x), joined(known.outer.values(outer), known.inner.values(inner)),
                     tolerance);
        expect_close(known.solver.gradients(known.density, outer), known.outer.gradients(outer), 10 * tolerance);
        expect_quiet(known.solver);
    }
}

// The loads share their boxes, and each keeps its own digits.
void several_loads_on_any_number_of_threads() {
    Solver solver(laplace_exterior, spheroid(equatorial, polar), {{"tolerance", 1e-8}, {"threads", 1}});
    const Sources first{{{0.1, 0, 0.2}}}, second{{{0, 0.2, -0.3}, {0.1, 0, 0}}};
    solver.solve_adaptively([&](const Grid &grid) { return second.values(grid.points); });
    const Points nodes = solver.grid().points, x = map_points(false, 70);
    const Values density =
        solver.solve(joined(joined(first.values(nodes), Values(nodes.size())), scaled(1e-20, second.values(nodes))));
    const Values alone = solver.field(density, x);
    expect_close(Values(alone.begin(), alone.end() - x.size()), joined(first.values(x), Values(x.size())), 1e-8);
    expect_close(Values(alone.end() - x.size(), alone.end()), scaled(1e-20, second.values(x)), 1e-8);
    solver.set({{"threads", 3}});
    solver.setup();
    expect(solver.field(density, x) == alone);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(values_and_gradients_in_each_medium), TEST(several_loads_on_any_number_of_threads)});
}
