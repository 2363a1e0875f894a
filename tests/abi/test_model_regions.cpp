// Regions of several materials, curves that meet, and regions that are closed and insulated.
#include "fixture/model.hpp"

using namespace fixture;

namespace {

constexpr double tolerance = 1e-8, limit = 10 * tolerance;
const Options accurate{{"tolerance", tolerance}};

// Shells in series: 4 pi / C is the sum of (1 / inner radius - 1 / outer radius) / a.
void a_layered_capacitor_at_any_contrast() {
    for (const Complex a : {Complex(2), {1e6}, {1e-6}, {3, -4}}) {
        in_case(text("a layer of %g", a.real()), [&] {
            Model model("laplace", accurate);
            model.surface("core", "dirichlet", sphere(1)).surface("can", "dirichlet", sphere(5));
            model.surface("faces", "interface", sphere(2)).surface("faces", "interface", sphere(4));
            model.region("air", Vector{1.5, 0, 0}).region("layer", Vector{0, 3, 0}, a).region("air", Vector{0, 0, 4.5});
            Solution solution = model.loads.value(0, "core", {1}).run();
            const Complex c = 1.0 / (0.5 + 0.25 / a + 0.05);
            expect_near(solution.on("core", "charge")[0], 4 * pi * c, limit);
            expect_near(solution.on("can", "charge")[0], -4 * pi * c, limit);
            expect_close(solution.at("field", {{0, 1.6, 0}, {3, 0, 0}}),
                         (Values{1.0 - 0.375 * c, c * (0.05 + 1.0 / (12.0 * a))}), limit);
            expect(model.solver.integer("walls") == 4 && model.solver.integer("regions") == 5);
            expect_quiet(solution);
        });
    }
}

// p = -4 pi g (a - 1) / (a + 2)
void a_sphere_of_any_permittivity_in_a_uniform_field() {
    for (const Complex a : {Complex(1e6), {1e-6}, {-4}, {-2, 0.1}}) {
        in_case(text("a = %g", a.real()), [&] {
            Model model("laplace", accurate);
            model.surface("skin", "interface", sphere()).region("air").region("drop", Vector{}, a);
            Solution solution = model.loads.source(0, "uniform", {1, 0, 2}).run();
            expect_close(solution.on(nullptr, "dipole"), scaled(-4 * pi * (a - 1.0) / (a + 2.0), {1, 0, 2}), limit);
            expect_quiet(solution);
        });
    }
}

// The field is radial in both materials, so they lie in parallel.
void an_interface_that_ends_on_two_conductors() {
    Model model("laplace", accurate);
    model.surface("core", "dirichlet", sphere(1)).surface("can", "dirichlet", sphere(2));
    model.surface("level", "interface", {line({0, 0}, {3, 0})});
    model.region("oil", Vector{0, 0, -1.5}, 5).region("air", Vector{0, 0, 1.5});
    Solution solution = model.loads.value(0, "core", {1}).run();
    expect_near(solution.on("core", "charge")[0], 2 * pi * 6 * 2, limit);
    const Points x = sphere_of_points(1.6);
    expect_close(solution.at("field", x), Values(x.size(), 0.25), limit);
    expect(model.solver.integer("walls") == 7 && model.solver.integer("bodies") == 5);
    expect_quiet(solution);
}

// Spheres that cross at right angles have C / (4 pi) = a + b - a b / sqrt(a^2 + b^2).
void a_conductor_of_two_crossing_spheres() {
    Model model("laplace", accurate);
    model.surface("metal", "floating", sphere(4)).surface("metal", "floating", sphere(3), {0, 0, 5}).region("air");
    Solution solution = model.loads.value(0, "metal", {4 * pi}).run();
    expect_near(solution.on("metal", "mean")[0], 1 / 4.6, limit);
    expect_quiet(solution);
}

// What a source puts in leaves evenly through the wall. The field is fixed up to a constant.
void a_closed_insulated_region_with_a_balanced_flux() {
    Model model("laplace", accurate);
    model.surface("wall", "neumann", sphere(2)).surface("skin", "interface", sphere(1));
    model.region("core", Vector{}, 100).region("shell", Vector{1.5, 0, 0}, 2);
    Solution solution = model.loads.source(0, "point", {0, 0, 0, 4 * pi}).value(0, "wall", {1.0 / 8}).run();
    const Values u = solution.at("field", {{0.5, 0, 0}, {0, 1.25, 0}, {0, 0, 2}});
    expect_close((Values{u[0] - u[2], u[1] - u[2]}), (Values{0.26, 0.15}), limit);
    expect_near(solution.on("wall", "charge")[0], -4 * pi, limit);
    expect_quiet(solution);
}

// Debye and Hueckel: the water adds (1 / (80 (1 + kappa R)) - 1 / 2) / (4 pi R) within the ion.
void a_static_region_within_a_screening_one() {
    Model model("helmholtz", accurate);
    model.surface("skin", "interface", sphere(2)).region("ion", Vector{}, 2).set("ion.wavenumber", 0);
    model.region("water", unbounded, 80).set("water.wavenumber", {0, 0.5});
    Solution solution = model.loads.source(0, "point", {0, 0, 0, 1}).run();
    expect_near(solution.at("scattered", {{0.4, 1, 0}})[0], (1.0 / 160 - 0.5) / (8 * pi), limit);
    expect_quiet(solution);
}

// A source at the radius 3 sees a sphere of a high coefficient, whose core and Robin shell share the induced charge.
// Only the mean of the field over each sphere bears on the charges, and that obeys a radial equation.
void charges_deep_in_a_region_of_a_high_coefficient() {
    constexpr double a = 1e8, loose = 1e-5;
    for (const Complex k : {0.0, 1.3}) {
        in_case(text("k = %g", k.real()), [&] {
            Model model("helmholtz", {{"tolerance", loose}, {"method", "fast"}, {"wavenumber", 0.0}});
            model.surface("core", "robin", sphere(1)).set("core.robin", -2).surface("skin", "interface", sphere(2));
            model.region("air").region("metal", Vector{1.5, 0, 0}, a).set("metal.wavenumber", k);
            Solution solution = model.loads.source(0, "point", {0, 0, 3, 1}).run();
            // r u = c (cos + 3 sin / k) of k (r - 1) meets du/dr = 2 u at the core. Outside, u + r du/dr = 1 / 12 pi.
            const Complex sine = k == 0.0 ? 1.0 : std::sin(k) / k, w = std::cos(k) + 3.0 * sine,
                          slope = 3.0 * std::cos(k) - k * k * sine,
                          c = 1 / (12 * pi) / (w / 2.0 + a * (slope - w / 2.0));
            expect_near(solution.on("core", "charge")[0], -8 * pi * a * c, 10 * loose);
            expect_quiet(solution);
        });
    }
}

// The field within is the constant 1 / beta, so the inner face has no charge to swamp that of the outer one.
void a_closed_region_of_a_high_coefficient_adds_no_charge() {
    constexpr double loose = 1e-4, beta = -2;
    Model model("laplace", {{"tolerance", loose}, {"method", "fast"}});
    model.surface("shell", "robin", sphere()).set("shell.robin", beta).region("air").region("metal", Vector{}, 1e8);
    Solution solution = model.loads.value(0, "shell", {1}).run();
    expect_near(solution.on("shell", "charge")[0], 4 * pi / (beta - 1), 10 * loose);
    expect_quiet(solution);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(a_layered_capacitor_at_any_contrast), TEST(a_sphere_of_any_permittivity_in_a_uniform_field),
                    TEST(an_interface_that_ends_on_two_conductors), TEST(a_conductor_of_two_crossing_spheres),
                    TEST(a_closed_insulated_region_with_a_balanced_flux), TEST(a_static_region_within_a_screening_one),
                    TEST(charges_deep_in_a_region_of_a_high_coefficient),
                    TEST(a_closed_region_of_a_high_coefficient_adds_no_charge)});
}
