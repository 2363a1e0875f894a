// Forces on the surfaces of models.
#include "fixture/model.hpp"
#include "fixture/series.hpp"

using namespace fixture;

namespace {

constexpr double tolerance = 1e-8, limit = 10 * tolerance;
const Options accurate{{"tolerance", tolerance}};

// A neutral conductor holds Kelvin's image and its opposite at the centre. A coefficient a divides the force.
void a_charge_attracts_a_floating_sphere() {
    Model model("laplace", accurate);
    model.surface("ball", "floating", sphere()).region("oil", unbounded, 4);
    Solution solution = model.loads.source(0, "point", {1.2, 0, 1.6, 3}).run();
    const Values in_vacuum = force_between({{{0.3, 0, 0.4}, -1.5}, {{}, 1.5}}, {{{1.2, 0, 1.6}, 3}});
    expect_close(solution.on("ball", "force"), scaled(0.25, in_vacuum), limit);
    expect_quiet(solution);
}

// 4 pi F is the sum of n (n + 1) (a - 1) / (n (a + 1) + 1) / d^(2n + 3). An insulator is the case a = 0.
void a_charge_attracts_a_dielectric_and_repels_an_insulator() {
    for (const double a : {5.0, 1e6, 0.0}) {
        Model model("laplace", accurate);
        model.surface("skin", a > 0 ? "interface" : "neumann", sphere()).region("air");
        if (a > 0) model.region("drop", Vector{}, a);
        Solution solution = model.loads.source(0, "point", {0, 0, 2, 1}).run();
        double force = 0;
        for (int n = 1; n < 40; ++n) force += n * (n + 1) * (a - 1) / (n * (a + 1) + 1) / std::pow(2, 2 * n + 3);
        expect_close(solution.on("skin", "force"), (Values{0, 0, force / (4 * pi)}), limit);
        expect_quiet(solution);
    }
}

// At the potential 1 the pressure is a / 2, on the area pi that each half shows along the axis.
void the_halves_of_a_charged_sphere_repel() {
    Model model("laplace", accurate);
    model.surface("top", "dirichlet", {arc({0, 0}, 1, 1, 0, pi / 2)});
    model.surface("bottom", "dirichlet", {arc({0, 0}, 1, 1, -pi / 2, 0)}).region("oil", unbounded, 3);
    Solution solution = model.loads.value(0, "top", {1}).value(0, "bottom", {1}).run();
    expect_close(solution.on("top", "force"), (Values{0, 0, 1.5 * pi}), limit);
    expect_close(solution.on("bottom", "force"), (Values{0, 0, -1.5 * pi}), limit);
    expect_quiet(solution);
}

// The field is radial, with the size 2 on the core, so the pressures are 2 a.
void a_core_is_drawn_into_the_denser_dielectric() {
    Model model("laplace", accurate);
    model.surface("core", "dirichlet", sphere(1)).surface("can", "dirichlet", sphere(2));
    model.surface("level", "interface", {line({1, 0}, {2, 0})});
    model.region("oil", Vector{0, 0, -1.5}, 5).region("air", Vector{0, 0, 1.5});
    Solution solution = model.loads.value(0, "core", {1}).run();
    expect_close(solution.on("core", "force"), (Values{0, 0, -8 * pi}), limit);
    expect_quiet(solution);
    expect_refused(solution.on("level", "force"), AXIBIE_ERROR_UNSUPPORTED, R"(surface "level")");
}

// The field is the opposite of the gradient. The stress at the rim is singular.
void a_charged_disk_in_a_uniform_field() {
    Model model("laplace", accurate);
    model.surface("disk", "floating", disk(), {1, 0, 0}, {0, 1, 1}).region("oil", unbounded, 2);
    Solution solution = model.loads.value(0, "disk", {3}).source(0, "uniform", {1, 0, 2}).run();
    expect_close(solution.on("disk", "force"), (Values{-3, 0, -6}), limit);
    expect_quiet(solution);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(a_charge_attracts_a_floating_sphere), TEST(a_charge_attracts_a_dielectric_and_repels_an_insulator),
         TEST(the_halves_of_a_charged_sphere_repel), TEST(a_core_is_drawn_into_the_denser_dielectric),
         TEST(a_charged_disk_in_a_uniform_field)});
}
