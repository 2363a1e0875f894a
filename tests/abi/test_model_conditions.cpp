// Each condition of a model, on solids and on sheets, against closed forms.
#include "fixture/model.hpp"
#include "fixture/series.hpp"

using namespace fixture;

namespace {

constexpr double tolerance = 1e-8, limit = 10 * tolerance;
const Options accurate{{"tolerance", tolerance}};

// With the data 2 + n_z, the field is A / r + B z / r^3 outside. A condition is (of_value) u + (of_slope) du/dn.
void on_the_outside_of_a_sphere() {
    struct Condition {
        const char *name;
        Complex of_value;
        double of_slope;
    };
    for (const Condition condition :
         {Condition{"dirichlet", 1, 0}, {"neumann", 0, 1}, {"robin", -3, 1}, {"robin", {-3, 2}, 1}}) {
        in_case(condition.name, [&] {
            Model model("laplace", accurate);
            model.surface("ball", condition.name, sphere()).region("oil", unbounded, 5);
            if (condition.of_slope != 0) model.set("ball.robin", condition.of_value);
            Solution solution = model.loads.value(0, "ball", {2}).function(0, "ball", axial_normals).run();
            const Complex a = 2.0 / (condition.of_value - condition.of_slope);
            const Complex b = 1.0 / (condition.of_value - 2 * condition.of_slope);
            const auto exact = [&](Vector x) { return a / norm(x) + b * x.z / std::pow(norm(x), 3); };
            const Points x = joined(sphere_of_points(1.001), sphere_of_points(3));
            expect_close(solution.at("field", x), values_at(x, exact), limit);
            expect_close(solution.on("ball", "normal-derivative"),
                         values_at(solution.faces("ball").points, [&](Vector at) { return -a - 2.0 * b * at.z; }),
                         limit);
            expect_near(solution.on("ball", "charge")[0], 20 * pi * a, limit);
            expect_near(solution.on("ball", "mean")[0], a, limit);
            expect(solution.number("complex") == (condition.of_value.imag() != 0 ? 1 : 0));
            expect_quiet(solution);
        });
    }
}

// Each face has its own normal, so the data n_z give B z / r^3 outside and C z inside.
void on_both_faces_of_a_closed_robin_shell() {
    Model model("laplace", accurate);
    model.surface("shell", "robin", sphere()).set("shell.robin", -3).region("air").region("air", Vector{});
    Solution solution = model.loads.function(0, "shell", axial_normals).run();
    expect_close(solution.at("field", {{0, 0, 2}, {0.3, 0, 0.5}}), (Values{-1.0 / 20, 0.5 / 4}), limit);
    expect_quiet(solution);
}

void a_floating_shell_passes_on_the_charge_within() {
    Model model("laplace", accurate);
    model.surface("shell", "floating", sphere()).region("oil", unbounded, 2).region("gas", Vector{}, 3);
    Solution solution = model.loads.value(0, "shell", {5}).source(0, "point", {0, 0, 0, -1}).run();
    const double potential = 4 / (8 * pi);
    expect_close(solution.at("field", {{2, 0, 0}, {0, 0.5, 0}}), (Values{potential / 2, potential - 1 / (12 * pi)}),
                 limit);
    expect_near(solution.on("shell", "mean")[0], potential, limit);
    expect_near(solution.on("shell", "charge")[0], 5, limit);
    expect_quiet(solution);
}

// With a charge n_z on the area, u = c z inside and c z / r^3 outside, where c (7 + 2 * 2) = 1.
void a_charged_interface_between_two_materials() {
    Model model("laplace", accurate);
    model.surface("skin", "interface", sphere()).region("oil", unbounded, 2).region("glass", Vector{}, 7);
    const auto height = [](const Grid &grid) { return values_at(grid.points, [](Vector x) { return x.z; }); };
    Solution solution = model.loads.value(0, "skin", {1}).function(0, "skin", height).run();
    expect_close(solution.at("field", {{0, 0, 2}, {0.3, 0, 0.5}}), (Values{0.25 + 0.25 / 11, 0.5 + 0.5 / 11}), limit);
    expect_near(solution.on("skin", "charge")[0], 4 * pi, limit);
    expect_quiet(solution);
}

const Points on_axis{{0, 0, 0.01}, {0, 0, -0.5}, {0, 0, 3}};

// The unit disk has the capacitance 8.
void a_conducting_disk_held_or_floating() {
    for (const bool floats : {false, true}) {
        Model model("laplace", accurate);
        model.surface("disk", floats ? "floating" : "dirichlet", disk()).region("oil", unbounded, 2);
        Solution solution = model.loads.value(0, "disk", {floats ? 16.0 : 1.0}).run();
        expect_close(solution.at("field", on_axis),
                     values_at(on_axis, [](Vector x) { return 2 / pi * std::atan(1 / std::abs(x.z)); }), limit);
        expect_near(solution.on("disk", "charge")[0], 16, limit);
        expect_quiet(solution);
    }
}

void a_uniformly_charged_disk() {
    Model model("laplace", accurate);
    model.surface("disk", "interface", disk()).region("oil", unbounded, 2);
    Solution solution = model.loads.value(0, "disk", {1}).run();
    expect_close(solution.at("field", on_axis),
                 values_at(on_axis, [](Vector x) { return (std::hypot(1, x.z) - std::abs(x.z)) / 4; }), limit);
    expect_quiet(solution);
}

// A disk that moves along its axis has u = -(2 / pi) n_z sqrt(1 - r^2) on its faces, and the added mass 8 / 3.
void a_moving_disk_by_its_flux_or_by_a_robin_condition() {
    for (const double robin : {0.0, -2.0}) {
        Model model("laplace", accurate);
        model.surface("disk", robin == 0 ? "neumann" : "robin", disk()).set("disk.robin", robin).region("water");
        const auto data = [&](const Grid &grid) {
            Values values = axial_normals(grid);
            for (Index i = 0; i < count_of(values); ++i)
                values[i] *= 1 - robin * 2 / pi * std::sqrt(std::fmax(0, 1 - dot(grid.points[i], grid.points[i])));
            return values;
        };
        Solution solution = model.loads.function(0, "disk", data).run();
        const auto exact = [](Vector x) { return std::copysign(2 / pi, -x.z) * (1 - x.z * std::atan(1 / x.z)); };
        expect_close(solution.at("field", on_axis), values_at(on_axis, exact), limit);
        expect_quiet(solution);
        expect_near(axial_moment(solution, "disk"), -8.0 / 3, limit);
    }
}

// At k = n pi the inside of the unit sphere resonates under a Dirichlet condition, and at 2.0816 under a Neumann one.
void no_wavenumber_resonates_inside_a_sphere() {
    const Points x = sphere_of_points(1.5);
    for (const double k : {pi, 2 * pi, 3 * pi, 2.081575977818101}) {
        const std::pair<const char *, MieSeries::Surface> kinds[] = {{"dirichlet", MieSeries::soft()},
                                                                     {"neumann", MieSeries::robin(0)},
                                                                     {"robin", MieSeries::robin({-1, 2})},
                                                                     {"interface", MieSeries::penetrable(2 * k, 3)}};
        for (const auto &kind : kinds) {
            in_case(text("%s, k = %g", kind.first, k), [&] {
                Model model("helmholtz", joined(accurate, {{"wavenumber", k}}));
                model.surface("ball", kind.first, sphere()).region("air").set("ball.robin", {-1, 2});
                if (kind.first == std::string("interface"))
                    model.region("drop", Vector{}, 3).set("drop.wavenumber", 2 * k);
                Solution solution = model.loads.source(0, "plane-wave", {0, 0, 1}).run();
                const MieSeries series(k, kind.second, {0, 0, 1});
                expect_close(solution.at("scattered", x), series.scattered(x), limit);
                expect_near(solution.reals(nullptr, "extinction")[0], series.extinction(), limit);
                expect_near(solution.reals(nullptr, "scattering")[0], series.scattering(), limit);
                expect_quiet(solution);
            });
        }
    }
}

// On the axis of hemispheres at 1 and -1, u = 1 - (z^2 - 1) / (z sqrt(z^2 + 1)). A ground stands for the lower one.
void electrodes_that_touch_at_different_potentials() {
    for (const bool has_plane : {false, true}) {
        for (const double digits : {1e-4, 1e-10}) {
            in_case(text("%s, tolerance %g", has_plane ? "on a plane" : "two halves", digits), [&] {
                Model model("laplace", {{"tolerance", digits}});
                model.surface("top", "dirichlet", {arc({0, 0}, 1, 1, 0, pi / 2)}).region("air");
                has_plane ? model.plane("bottom", "dirichlet")
                          : model.surface("bottom", "dirichlet", {arc({0, 0}, 1, 1, -pi / 2, 0)});
                if (!has_plane) model.loads.value(0, "bottom", {-1});
                Solution solution = model.loads.value(0, "top", {1}).run();
                expect(solution.status == AXIBIE_WARNING_UNRESOLVED && model.solver.integer("setups") <= 2);
                for (const char *phrase : {"\"top\"", "\"bottom\"", "at (1, 0, 0)", "different potentials"})
                    expect(solution.message.find(phrase) != std::string::npos);
                expect(solution.message.find("too few") == std::string::npos);
                expect_near(solution.at("field", {{0, 0, 2}})[0], 1 - 3 / (2 * std::sqrt(5.0)), digits);
            });
        }
    }
}

void electrodes_that_touch_at_one_potential() {
    Model model("laplace", {{"tolerance", 1e-8}});
    model.surface("top", "dirichlet", {arc({0, 0}, 1, 1, 0, pi / 2)}).region("air");
    model.surface("bottom", "dirichlet", {arc({0, 0}, 1, 1, -pi / 2, 0)});
    Solution solution = model.loads.value(0, "top", {1}).value(0, "bottom", {1}).run();
    expect_near(solution.on("top", "charge")[0], 2 * pi, 1e-8);
    expect_quiet(solution);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(on_the_outside_of_a_sphere), TEST(on_both_faces_of_a_closed_robin_shell),
         TEST(a_floating_shell_passes_on_the_charge_within), TEST(a_charged_interface_between_two_materials),
         TEST(a_conducting_disk_held_or_floating), TEST(a_uniformly_charged_disk),
         TEST(a_moving_disk_by_its_flux_or_by_a_robin_condition), TEST(no_wavenumber_resonates_inside_a_sphere),
         TEST(electrodes_that_touch_at_different_potentials), TEST(electrodes_that_touch_at_one_potential)});
}
