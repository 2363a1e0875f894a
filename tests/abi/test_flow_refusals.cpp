// What a model of a flow refuses, and why.
#include "fixture/flow.hpp"

using namespace fixture;

namespace {

constexpr double tolerance = 1e-4;

void a_closed_vessel_takes_no_net_flux() {
    Flow flow(tolerance);
    flow.fluid("oil", Vector{}).surface("vessel", "velocity", sphere());
    flow.function("vessel", [](Vector, Vector n) { return n; });
    expect_refused(flow.loads.run(), AXIBIE_ERROR_ARGUMENT, "net flux of 12.56");
}

void a_viscosity_must_be_positive() {
    Flow flow(tolerance);
    for (const double viscosity : {0, -1})
        expect_refused(flow.fluid("oil", unbounded, viscosity), AXIBIE_ERROR_ARGUMENT, "must be positive");
    expect(flow.solver.real("oil.viscosity") == 1);
}

void the_words_of_other_physics_are_refused() {
    Flow flow(tolerance);
    flow.fluid("oil").surface("ball", "velocity", sphere());
    expect_refused(flow.plane("floor", "velocity"), AXIBIE_ERROR_UNSUPPORTED, "no plane");
    expect_refused(flow.solver.set({{"ball.condition", "dirichlet"}}), AXIBIE_ERROR_KEY, "interface, velocity, free");
    expect_refused(flow.set("oil.coefficient", 2), AXIBIE_ERROR_KEY, "viscosity");
    expect_refused(flow.solver.set({{"wavenumber", 2.0}}), AXIBIE_ERROR_UNSUPPORTED, "wavenumber");
    expect_refused(flow.loads.source(0, "plane-wave", {0, 0, 1}), AXIBIE_ERROR_KEY, "linear");
    expect_refused(flow.loads.value(0, "ball", {1}), AXIBIE_ERROR_ARGUMENT, "3 real numbers");
    Solution solution = flow.loads.value(0, "ball", {1, 0, 0}).run();
    expect_refused(solution.on("ball", "charge"), AXIBIE_ERROR_KEY, "torque");
    expect_refused(solution.at("far-field", {{0, 0, 1}}), AXIBIE_ERROR_KEY, "velocity");
    expect_refused(solution.on("ball", "motion"), AXIBIE_ERROR_UNSUPPORTED, R"(not "free")");

    Model scalar("laplace", {});
    expect_refused(scalar.surface("ball", "free", sphere()), AXIBIE_ERROR_KEY, "floating");
    expect_refused(scalar.region("air").set("air.viscosity", 1), AXIBIE_ERROR_KEY, "coefficient");
}

void loads_must_have_a_meaning() {
    Flow flow(tolerance);
    flow.fluid("oil").fluid("drop", Vector{}).surface("skin", "interface", sphere());
    expect_refused(flow.loads.value(0, "skin", {0, 0, 0, 1, 0, 0}).run(), AXIBIE_ERROR_ARGUMENT, "a spin or a torque");
    expect_refused(flow.loads.clear().source(0, "linear", {1, 0, 0, 0, 0, 0, 0, 0, 0}).run(), AXIBIE_ERROR_ARGUMENT,
                   "incompressible");
    flow.solver.set({{"n_theta", 1}});
    expect_refused(flow.loads.clear().source(0, "uniform", {1, 0, 0}).run(), AXIBIE_ERROR_ARGUMENT, "3 angles");
}

void a_free_body_must_be_free_and_resisted() {
    Flow shell(tolerance);
    shell.fluid("oil", Vector{}).surface("shell", "free", sphere());
    expect_refused(shell.loads.value(0, "shell", {1, 0, 0}).run(), AXIBIE_ERROR_GEOMETRY, "nothing resists");

    Flow stuck(tolerance);
    stuck.fluid("oil").surface("ball", "free", sphere()).surface("fin", "velocity", {line({1, 0}, {2, 0})});
    expect_refused(stuck.loads.value(0, "ball", {1, 0, 0}).run(), AXIBIE_ERROR_GEOMETRY, "free body must touch no");
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(a_closed_vessel_takes_no_net_flux), TEST(a_viscosity_must_be_positive),
                    TEST(the_words_of_other_physics_are_refused), TEST(loads_must_have_a_meaning),
                    TEST(a_free_body_must_be_free_and_resisted)});
}
