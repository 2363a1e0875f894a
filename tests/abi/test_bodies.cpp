// Bodies whose axes point anywhere.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

void expect_solved(const char *problem, const Scene &scene, double tolerance) {
    in_case(text("%s, %s, %g", scene.name.c_str(), problem, tolerance), [&] {
        KnownProblem known(problem, scene, {{"tolerance", tolerance}});
        known.adapt();
        const bool floats = known.solver.is("laplace-neumann-interior") && scene.cavities == 0;
        expect_below(floats ? known.gradient_error({0.05}) : known.error({0.02, 1e-8}), 10 * tolerance);
        if (!known.solver.is("interior")) expect(known.solver.integer("iterations") > 1);
        expect_quiet(known.solver);
    });
}

void every_problem_on_two_tilted_spheroids() {
    const Vector second{2.6, 0.5, 0.4};
    const Scene scene{"two spheroids",
                      {{spheroid(0.7, 1)}, {spheroid(0.9, 0.7), second, {1, 2, -1}}},
                      {{0.1, 0, 0.1}, second},
                      {{1, -4, 3}}};
    for (const char *problem : built_in_problems) expect_solved(problem, scene, 1e-4);
    expect_solved(laplace_exterior, scene, 1e-10);
}

void a_tilted_cavity() {
    const Vector centre{0.4, 0.1, 0};
    const Scene scene{
        "cavity", {{sphere(1.6)}, {spheroid(0.4, 0.5), centre, {1, 1, 1}}}, {{-0.8, 0, 0.1}}, {centre, {1, 1, 6}}, 1};
    for (const char *problem : {laplace_interior, "laplace-transmission", "helmholtz-neumann-interior"})
        expect_solved(problem, scene, 1e-4);
}

void linked_rings() {
    const Scene scene{"linked rings",
                      {{torus(1.5, 0.4)}, {torus(1.5, 0.4), {1.5, 0, 0}, {0, 1, 0}}},
                      {{0, 1.5, 0}, {3, 0, 0}},
                      {{0.75, 0, 0}, {4, 4, 4}}};
    expect_solved(laplace_exterior, scene, 1e-6);
}

void parallel_rods() {
    const Scene scene{"parallel rods",
                      {{spheroid(0.3, 3)}, {spheroid(0.3, 3), {0.9, 0, 0.5}}},
                      {{0, 0, 0.3}, {0.9, 0, -1}},
                      {{0.45, 0, 0}, {2, 2, 5}}};
    expect_solved(laplace_exterior, scene, 1e-7);
    expect_solved("helmholtz-neumann-exterior", scene, 1e-4);
}

void edges_and_a_stack_beside_a_skew_body() {
    const Scene scene{"cylinder, sphere and cone",
                      {{cylinder(0.7, 1.4)}, {sphere(0.6), {0, 0, 1.8}}, {cone(), {3.5, 0, 0}, {0, 1, 1}}},
                      {{0.1, 0, 0}, {3.5, 0, 0}},
                      {{1.6, 0, 0}}};
    expect_solved(laplace_exterior, scene, 1e-5);
}

void close_spheres_against_image_charges() {
    for (const double gap : {0.5, 0.02}) {
        in_case(text("gap %g", gap), [&] {
            const double tolerance = gap > 0.1 ? 1e-10 : 1e-4;
            Solver solver(laplace_exterior, {{sphere()}, {sphere(), (2 + gap) * unit({1, 2, 2}), {0, 1, 0}}},
                          {{"tolerance", tolerance}});
            expect_close(capacitance_matrix(solver), two_sphere_capacitances(gap), 10 * tolerance);
            expect_quiet(solver);
        });
    }
}

void further_results() {
    const Vector second{0, 3, 1};
    KnownProblem known(
        "helmholtz-dirichlet-exterior",
        {"pair", {{sphere(0.8), {}, {1, 0, 1}}, {spheroid(0.6, 0.9), second}}, {{0.1, 0, 0}, second}, {{3, 0, 0}}},
        {{"tolerance", 1e-7}});
    known.adapt();
    const Points directions = sphere_of_points(1);
    expect_close(known.solver.far_field(known.density, directions), known.outer.far_field(directions), 1e-6);
    expect_close(known.solver.on_surface(known.density).normal_derivatives,
                 known.outer.normal_derivatives(known.solver.grid()), 1e-6);
    expect_below(known.gradient_error({0.1, 1e-6}), 1e-6);
    expect(std::isnan(known.solver.field(known.density, {second})[0].real()));
    expect_refused(known.solver.singular_values(0), AXIBIE_ERROR_UNSUPPORTED, "different axes");
}

void copies_share_one_factorization() {
    Scene scene{"lattice", {}, {}, {{1.5, 1.5, 1.5}, {9, 0, 0}}};
    for (int i = 0; i < 12; ++i) {
        const Vector centre = 3 * Vector{1.0 * (i & 1), 1.0 * (i >> 1 & 1), 1.0 * (i >> 2)};
        scene.bodies.push_back(
            {i == 7 ? sphere(0.5) : spheroid(0.5, 0.7), centre, {std::cos(i), std::sin(2 * i), 0.4}});
        scene.interior.push_back(centre);
    }
    KnownProblem known(laplace_exterior, scene, {{"panels", 4}, {"order", 12}, {"n_theta", 20}, {"tolerance", 1e-6}});
    known.solve_on_grid();
    expect(known.solver.integer("factorizations") == 2);
    expect_below(known.error({0.1}), 1e-5);
}

void each_body_refines_for_what_its_neighbours_induce() {
    Solver solver(laplace_exterior, {{sphere()}, {sphere(0.3), {1.6, 0, 0}}, {sphere(), {0, 40, 0}}},
                  {{"tolerance", 1e-7}});
    solver.solve_adaptively(ones);
    expect(solver.of_body(0, "n_theta") > 2 * solver.of_body(2, "n_theta"));
    expect_quiet(solver);
}

void overlaps_are_refused_by_number() {
    const Solver solver(laplace_exterior, {{sphere(), {9, 9, 9}}, {torus(2, 0.5)}});
    expect_refused(solver.add({sphere(), {2, 0, 1}, {1, 0, 0}}), AXIBIE_ERROR_GEOMETRY, "bodies 1 and 2");
    expect_refused(solver.add({sphere(), {9, 11, 9}}), AXIBIE_ERROR_GEOMETRY, "bodies 0 and 2");
    expect_refused(solver.add({sphere(), {9, 9, 9}, {1, 1, 0}}), AXIBIE_ERROR_GEOMETRY, "bodies 0 and 2");
    expect_refused(solver.add({torus(2, 0.5), {}, {1, 0, 0}}), AXIBIE_ERROR_GEOMETRY, "bodies 1 and 2");
    expect(solver.integer("bodies") == 2);
    solver.add({sphere(), {0.2, 0, 0}, {1, 0, 0}});
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(every_problem_on_two_tilted_spheroids), TEST(a_tilted_cavity), TEST(linked_rings), TEST(parallel_rods),
         TEST(edges_and_a_stack_beside_a_skew_body), TEST(close_spheres_against_image_charges), TEST(further_results),
         TEST(copies_share_one_factorization), TEST(each_body_refines_for_what_its_neighbours_induce),
         TEST(overlaps_are_refused_by_number)});
}
