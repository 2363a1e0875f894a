// Capacitances over 4 pi eps0, against closed forms.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

void expect_capacitance(const std::string &name, const Shape &shape, double want,
                        const std::vector<double> &tolerances) {
    for (const double tolerance : tolerances) {
        in_case(text("%s, %g", name.c_str(), tolerance), [&] {
            Solver solver(laplace_exterior, shape, {{"tolerance", tolerance}});
            expect_near(capacitance(solver), want, 10 * tolerance);
            expect_quiet(solver);
        });
    }
}

void spheroids_up_to_1000_to_1() {
    for (const double polar : {1e-3, 0.03, 0.5, 2.0, 30.0, 1e3}) {
        const double focus = std::sqrt(std::abs(polar * polar - 1));
        expect_capacitance(text("polar radius %g", polar), spheroid(1, polar),
                           focus / (polar > 1 ? std::acosh(polar) : std::acos(polar)), {1e-3, 1e-7, 1e-12});
    }
}

void sheets() {
    expect_capacitance("disk", disk(), 2 / pi, {1e-3, 1e-6, 1e-9, 1e-13});
    for (const double angle : {0.1, pi / 2, 3.0}) {
        expect_capacitance(text("bowl of %g", angle), {arc({0, 0}, 1, 1, -pi / 2, angle - pi / 2)},
                           (angle + std::sin(angle)) / pi, {1e-4, 1e-12});
    }
}

void solids_with_edges() {
    expect_capacitance("hemisphere", {line({0, 0}, {1, 0}), arc({0, 0}, 1, 1, 0, pi / 2)}, 2 - 2 / std::sqrt(3),
                       {1e-3, 1e-8, 1e-13});
    // Unit spheres that cross at right angles need three image charges.
    const double h = std::sqrt(0.5);
    expect_capacitance("crossed spheres", {arc({0, -h}, 1, 1, -pi / 2, pi / 4), arc({0, h}, 1, 1, -pi / 4, pi / 2)},
                       2 - h, {1e-3, 1e-8, 1e-13});
}

void two_spheres_all_but_touching() {
    for (const double wanted_gap : {1.0, 1e-2, 1e-4, 1e-6}) {
        for (const double tolerance : {1e-4, 1e-9}) {
            in_case(text("gap %g, %g", wanted_gap, tolerance), [&] {
                const double height = 2 + wanted_gap;
                Solver solver(laplace_exterior, {{sphere()}, {sphere(), {0, 0, height}}}, {{"tolerance", tolerance}});
                expect_close(capacitance_matrix(solver), two_sphere_capacitances(height - 2), 10 * tolerance);
                expect_quiet(solver);
            });
        }
    }
}

// Normals point out of each body, so into the domain on the inner sphere and out of it on the outer.
void concentric_spheres() {
    for (const double outer : {3.0, 1.01}) {
        Solver solver(laplace_interior, {{sphere()}, {sphere(outer)}}, {{"tolerance", 1e-11}});
        const double c = outer / (outer - 1);
        expect_close(capacitance_matrix(solver), (Values{c, c, -c, -c}), 1e-10);
        expect_quiet(solver);
    }
}

// The image charges of a unit sphere at the height d in a grounded one of radius b.
void eccentric_spheres() {
    const double b = 2, d = 0.99;
    double want = 0;
    for (double charge = 1, z = d; charge > 1e-17;) {
        want += charge;
        const double mirrored = b * b / z;
        charge *= b / z / (mirrored - d);
        z = d + 1 / (mirrored - d);
    }
    Solver solver(laplace_interior, {{sphere(), {0, 0, d}}, {sphere(b)}}, {{"tolerance", 1e-11}});
    expect_near(capacitance_matrix(solver)[0], want, 1e-10);
    expect_quiet(solver);
}

void sheets_beside_a_solid_are_reciprocal() {
    const Shape aperture{line({0.5, 0}, {2, 0})}, tube{line({0.7, 0}, {0.7, 1})};
    Solver solver(laplace_exterior, {{aperture}, {tube, {0, 0, 0.3}}, {sphere(0.4), {0, 0, 0.1}}},
                  {{"tolerance", 1e-10}});
    const Values c = capacitance_matrix(solver);
    expect_close(c, (Values{c[0], c[3], c[6], c[1], c[4], c[7], c[2], c[5], c[8]}), 1e-9);
    for (int i = 0; i < 9; ++i) expect((c[i].real() > 0) == (i % 4 == 0));
    expect_quiet(solver);
}

// With m = 2 / (the sum of the distances to the rim's near and far sides), u = (2 / pi) asin(m).
void field_of_a_disk() {
    Solver solver(laplace_exterior, disk(), {{"tolerance", 1e-11}});
    const Values density = solver.solve_adaptively(ones);
    const Points x = joined(sphere_of_points(1.1), {{0.5, 0, 1e-4}, {0, 0.9, -1e-4}, {1.001, 0, 0}, {0, 0, -1e-4}});
    const Values want = values_at(x, [](Vector p) {
        const long double r = std::hypot(p.x, p.y), z = p.z;
        return static_cast<double>(2 / pi * std::asin(2 / (std::hypot(r - 1, z) + std::hypot(r + 1, z))));
    });
    expect_close(solver.field(density, x), want, 1e-10);
    expect_quiet(solver);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(spheroids_up_to_1000_to_1), TEST(sheets), TEST(solids_with_edges),
                    TEST(two_spheres_all_but_touching), TEST(concentric_spheres), TEST(eccentric_spheres),
                    TEST(sheets_beside_a_solid_are_reciprocal), TEST(field_of_a_disk)});
}
