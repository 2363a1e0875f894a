// Every built-in problem meets every tolerance within a factor of ten, far from the surface and close to it.
#include "fixture/exact.hpp"
#include "fixture/flow.hpp"

using namespace fixture;

namespace {

// Each problem takes every `stride`-th power of ten from 1e-3 to 1e-13, and the next problem starts one further on.
void sweep(const Scene &scene, int stride) {
    int start = 0;
    for (const char *problem : built_in_problems) {
        for (int digits = 13 - start++ % stride; digits >= 3; digits -= stride) {
            const double tolerance = std::pow(10.0, -digits);
            in_case(text("%s, %s, %g", scene.name.c_str(), problem, tolerance), [&] {
                KnownProblem known(problem, scene, {{"tolerance", tolerance}});
                known.adapt();
                expect_below(known.error(), 10 * tolerance);
                expect_below(known.solver.real("error_estimate"), 10 * tolerance);
                expect_quiet(known.solver);
            });
        }
    }
}

void on_a_spheroid() { sweep(solid_scene("spheroid", spheroid(0.8, 1.4)), 1); }
void on_a_wavy_block() { sweep(solid_scene("wavy block", wavy_block()), 5); }
void on_a_torus() { sweep(ring_scene("torus", torus(1, 0.75), 1), 7); }
void on_a_cylinder() { sweep(solid_scene("cylinder", cylinder(0.9, 1.6)), 7); }
void on_a_cone() { sweep(solid_scene("cone", cone()), 11); }
void on_a_stepped_shaft() { sweep(solid_scene("stepped shaft", stepped_shaft()), 11); }

void with_a_single_layer() {
    for (const char *problem : {laplace_interior, laplace_exterior, "helmholtz-dirichlet-exterior"}) {
        for (const Scene &scene : {solid_scene("spheroid", spheroid(1.3, 0.8)), solid_scene("cone", cone())}) {
            for (const double tolerance : {1e-4, 1e-8, 1e-12}) {
                in_case(text("%s, %s, %g", scene.name.c_str(), problem, tolerance), [&] {
                    KnownProblem known(problem, scene, {{"tolerance", tolerance}, {"formulation", "single-layer"}});
                    known.adapt();
                    expect_below(known.error(), 10 * tolerance);
                    expect_quiet(known.solver);
                });
            }
        }
    }
}

void on_sharp_wedges_and_tips() {
    const Scene scenes[] = {
        {"wedge of 11 degrees", {{polygon({{0, -0.3}, {3, 0}, {0, 0.3}})}}, {{0.02, 0.01, 0}}, {{1, 0, 5}}},
        {"needle of 11 degrees", {{polygon({{0, -3}, {0.3, 0}, {0, 3}})}}, {{0.02, 0.01, 0}}, {{4, 0, 1}}},
        {"conical pit", {{polygon({{0, -1}, {1, -1}, {0.5, 1}, {0, 0}})}}, {{0.03, 0.02, -0.5}}, {{1, 0, 5}}},
    };
    for (const Scene &scene : scenes) {
        for (const char *problem : {laplace_interior, laplace_exterior, "laplace-neumann-exterior"}) {
            in_case(scene.name + ", " + problem, [&] {
                KnownProblem known(problem, scene, {{"tolerance", 1e-9}});
                known.adapt();
                expect_below(known.error({0.01, 1e-8}), 1e-8);
                expect_quiet(known.solver);
            });
        }
    }
}

void in_a_flow() {
    const PointForce source{{0.1, 0.05, -0.2}, {0.5, -1, 0.8}};
    for (int digits = 13; digits >= 3; --digits) {
        const double tolerance = std::pow(10.0, -digits);
        const Body body{digits % 4 == 0 ? cylinder(0.9, 1.6) : digits % 4 == 2 ? cone() : spheroid(0.8, 1.4)};
        in_case(text("stokes, %g", tolerance), [&] {
            Flow flow(tolerance);
            flow.fluid("water").surface("wall", "velocity", body.shape);
            flow.function("wall", [&](Vector x, Vector) { return source.velocity(x); });
            Solution solution = flow.loads.run();
            const Points x = body.points_off_surface({1, 0.01, 1e-8});
            expect_close(solution.at("velocity", x), source.velocities(x), 10 * tolerance);
            expect_close(solution.on("wall", "force"), flattened({-1 * source.force}), 10 * tolerance);
            expect_below(solution.number("error_estimate"), 10 * tolerance);
            expect_quiet(solution);
        });
    }
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(on_a_spheroid), TEST(on_a_wavy_block), TEST(on_a_torus), TEST(on_a_cylinder), TEST(on_a_cone),
         TEST(on_a_stepped_shaft), TEST(with_a_single_layer), TEST(on_sharp_wedges_and_tips), TEST(in_a_flow)});
}
