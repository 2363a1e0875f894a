// The infinite plane, with bodies above it, on it, in it and below it.
#include "fixture/model.hpp"
#include "fixture/series.hpp"

using namespace fixture;

namespace {

constexpr double tolerance = 1e-7, limit = 10 * tolerance;
const Options accurate{{"tolerance", tolerance}};

void a_sphere_over_ground_on_any_axis() {
    const SphereOverGround ball{{1, 2, 2}, 1};
    const Charges images = ball.at_potential(1);
    for (const Vector axis : {Vector{0, 0, 1}, {0, 0, -1}, {1, 2, 2}, {1, 0, 0}}) {
        in_case(text("axis (%g, %g, %g)", axis.x, axis.y, axis.z), [&] {
            Model model("laplace", accurate);
            model.plane("ground", "dirichlet").surface("ball", "dirichlet", sphere(), ball.centre, axis).region("air");
            Solution solution = model.loads.value(0, "ball", {1}).run();
            const Points x = sphere_of_points(1.9, ball.centre);
            expect_close(solution.at("field", x), potentials(joined(images, mirrored(images)), x), limit);
            expect_near(solution.on("ball", "charge")[0], total(images), limit);
            expect_near(solution.on("ground", "charge")[0], -total(images), limit);
            expect_close(solution.on("ball", "force"), force_between(images, mirrored(images)), limit);
            expect_quiet(solution);
        });
    }
}

void the_plane_takes_the_charge_of_sources_and_floating_conductors() {
    const SphereOverGround ball{{0, 0, 1.5}, 1};
    Model model("laplace", accurate);
    model.plane("ground", "dirichlet").surface("ball", "floating", sphere(), ball.centre).region("oil", unbounded, 4);
    Solution solution = model.loads.value(0, "ball", {2}).source(0, "point", {0.5, 0, 4, 6}).run();
    expect_near(solution.on("ball", "mean")[0], ball.floating_potential(0.5, {{{0.5, 0, 4}, 1.5}}), limit);
    expect_near(solution.on("ground", "charge")[0], -8, limit);
    expect_quiet(solution);
}

// The data are those of a source in the body, and of its image.
void a_tilted_body_over_either_plane() {
    for (const double parity : {-1.0, 1.0}) {
        const Sources inside{{{0, 0.1, 1}}, 1.5}, image{{{0, 0.1, -3}}, 1.5};
        Model model("helmholtz", joined(accurate, {{"wavenumber", 1.5}}));
        model.plane("floor", parity < 0 ? "dirichlet" : "neumann", -1).region("air");
        model.surface("hull", "neumann", spheroid(0.6, 0.9), {0, 0, 1}, {1, 0, 1});
        const auto data = [&](const Grid &grid) {
            return sum(inside.normal_derivatives(grid), image.normal_derivatives(grid), parity);
        };
        Solution solution = model.loads.function(0, "hull", data).run();
        const Points x = sphere_of_points(1.9, {0, 0, 1}), upward{{0, 0, 1}, {0.6, 0, 0.8}, {0, 1, 0}};
        expect_close(solution.at("field", x), sum(inside.values(x), image.values(x), parity), limit);
        expect_close(solution.at("far-field", upward), sum(inside.far_field(upward), image.far_field(upward), parity),
                     limit);
        expect_quiet(solution);
    }
}

// Each is half of a sphere in free space: u = g . x (1 - 1 / r^3) if grounded, and g . x (1 + 1 / (2 r^3)) if rigid.
void a_boss_in_a_uniform_field() {
    for (const bool is_grounded : {true, false}) {
        const char *condition = is_grounded ? "dirichlet" : "neumann";
        const Vector g = is_grounded ? Vector{0, 0, 1} : Vector{0.6, 0.8, 0}, centre{0, 0, 3};
        Model model("laplace", accurate);
        model.plane("floor", condition, 3).surface("boss", condition, {arc({0, 3}, 1, 1, 0, pi / 2)}).region("air");
        Solution solution = model.loads.source(0, "uniform", {g.x, g.y, g.z}).run();
        const Points x{{1.2, 0, 3.1}, {0, 1, 4}, {0, 0, 4.01}, {-2, 1, 3}};
        const auto exact = [&](Vector at) {
            return dot(g, at - centre) * (1 + (is_grounded ? -1 : 0.5) / std::pow(norm(at - centre), 3));
        };
        expect_close(solution.at("field", x), values_at(x, exact), limit);
        expect_quiet(solution);
        if (is_grounded) expect_near(solution.reals("boss", "peak-gradient")[0], 3, limit);
    }
}

// Rayleigh's integral gives the field on the axis, and the resistance 1 - J1(2k) / k.
void a_baffled_piston() {
    for (const double k : {1.0, 8.0}) {
        Model model("helmholtz", joined(accurate, {{"wavenumber", k}}));
        model.plane("baffle", "neumann").surface("piston", "neumann", disk()).region("air");
        Solution solution = model.loads.value(0, "piston", {1}).run();
        const Complex ik = imaginary_unit * k;
        const Points x{{0, 0, 0}, {0, 0, 0.3}, {0, 0, 5}};
        const auto exact = [&](Vector at) { return (std::exp(ik * at.z) - std::exp(ik * std::hypot(1, at.z))) / ik; };
        expect_close(solution.at("field", x), values_at(x, exact), limit);
        expect_near((ik * solution.on("piston", "mean")[0]).real(), 1 - std::cyl_bessel_j(1, 2 * k) / k, limit);
        expect_near(solution.at("far-field", {{0.6, 0, 0.8}})[0], -std::cyl_bessel_j(1, 0.6 * k) / (0.6 * k), limit);
        expect_quiet(solution);
    }
}

// Holm's constriction resistance is 1 / (4 a).
void an_electrode_in_an_insulating_plane() {
    Model model("laplace", accurate);
    model.plane("top", "neumann").surface("spot", "dirichlet", disk()).region("metal", unbounded, 3);
    Solution solution = model.loads.value(0, "spot", {1}).run();
    expect_near(solution.on("spot", "charge")[0], 12, limit);
    expect_quiet(solution);
}

// The equipotentials are the spheroids whose foci are the aperture's rim. Down to that of depth d, the resistance is
// atan(d) / (2 pi a).
void a_current_through_an_aperture() {
    for (const double below : {1.0, 50.0}) {
        Model model("laplace", accurate);
        model.plane("screen", "neumann").surface("aperture", "interface", disk());
        model.surface("bowl", "dirichlet", {arc({0, 0}, std::sqrt(2), 1, -pi / 2, 0)});
        model.region("above").region("below", Vector{0, 0, -0.5}, below);
        Solution solution = model.loads.value(0, "bowl", {1}).run();
        const double current = 1 / (0.25 + 0.125 / below);
        expect_near(solution.on("bowl", "charge")[0], current, limit);
        expect_near(solution.at("field", {{0, 0, 1}})[0], current / 8, limit);
        expect_quiet(solution);
    }
}

// With its image the dome is closed and insulated, but the plane fixes the level: u = z inside, and -z / (2 r^3)
// outside.
void an_insulating_dome_on_a_grounded_plane() {
    Model model("laplace", accurate);
    model.plane("ground", "dirichlet").surface("dome", "neumann", {arc({0, 0}, 1, 1, 0, pi / 2)});
    model.region("air").region("gas", Vector{0, 0, 0.5});
    Solution solution = model.loads.function(0, "dome", axial_normals).run();
    expect_close(solution.at("field", {{0.3, 0, 0.5}, {0, 0, 2}}), (Values{0.5, -0.125}), limit);
    expect_quiet(solution);
}

// Within the unit sphere, a field that is even in z resonates at k = pi, and one that is odd at 4.4934. Each plane
// allows only the other kind, so the dome has no resonance there.
void a_dome_has_no_resonance_of_the_wrong_parity() {
    for (const bool is_odd : {true, false}) {
        const double k = is_odd ? pi : 4.493409457909064;
        Model model("helmholtz", joined(accurate, {{"wavenumber", k}}));
        model.plane("floor", is_odd ? "dirichlet" : "neumann");
        model.surface("dome", "dirichlet", {arc({0, 0}, 1, 1, 0, pi / 2)}).region("gas", Vector{0, 0, 0.5});
        const auto exact = [&](Vector x) { return is_odd ? std::sin(k * x.z) : std::cos(k * x.z); };
        Solution solution =
            model.loads.function(0, "dome", [&](const Grid &grid) { return values_at(grid.points, exact); }).run();
        const Points x = sphere_of_points(0.3, {0, 0, 0.4});
        expect_close(solution.at("field", x), values_at(x, exact), limit);
        expect_quiet(solution);
    }
}

void there_is_no_field_beneath_the_plane() {
    Model model("laplace", {{"tolerance", 1e-3}});
    model.plane("ground", "dirichlet").surface("ball", "dirichlet", sphere(), {0, 0, 2}).region("air");
    Solution solution = model.loads.value(0, "ball", {1}).run();
    const Values u = solution.at("field", {{2, 0, 0}, {2, 0, -0.1}});
    expect_below(std::abs(u[0]), 1e-12);
    expect(std::isnan(u[1].real()) && solution.status == AXIBIE_WARNING_OUTSIDE_DOMAIN);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(a_sphere_over_ground_on_any_axis), TEST(the_plane_takes_the_charge_of_sources_and_floating_conductors),
         TEST(a_tilted_body_over_either_plane), TEST(a_boss_in_a_uniform_field), TEST(a_baffled_piston),
         TEST(an_electrode_in_an_insulating_plane), TEST(a_current_through_an_aperture),
         TEST(an_insulating_dome_on_a_grounded_plane), TEST(a_dome_has_no_resonance_of_the_wrong_parity),
         TEST(there_is_no_field_beneath_the_plane)});
}
