// Models without meaning. Each refusal names what is wrong and where, and leaves a handle that works.
#include "fixture/model.hpp"

using namespace fixture;

namespace {

constexpr double tolerance = 1e-4, limit = 10 * tolerance;

// The unit sphere at the potential 1.
struct Ball : Model {
    Ball() : Model("laplace", {{"tolerance", tolerance}}) {
        surface("ball", "dirichlet", sphere()).loads.value(0, "ball", {1});
    }

    void expect_charge(double over_4_pi) {
        expect_near(loads.run().on("ball", "charge")[0], 4 * pi * over_4_pi, limit);
    }
};

// The refusal must come again for each phrase.
void expect_run_refused(const Model &model, int status, std::initializer_list<const char *> phrases) {
    for (const char *phrase : phrases) expect_refused(model.loads.run(), status, phrase);
}

void a_plane_alone() {
    Model model("laplace", {});
    model.plane("ground", "dirichlet").region("air").loads.source(0, "point", {0, 0, 1, 1});
    expect_run_refused(model, AXIBIE_ERROR_STATE, {"only the plane \"ground\"", "add a surface"});
}

void no_region() {
    Ball model;
    expect_run_refused(model, AXIBIE_ERROR_STATE, {"no region", "a point inside"});
    model.region("air");
    model.expect_charge(1);
}

void the_point_of_a_region_on_a_surface() {
    Ball model;
    model.surface("film", "interface", disk(), {0, 0, 3}).region("air", Vector{0, 0.5, 3});
    expect_run_refused(model, AXIBIE_ERROR_GEOMETRY, {R"(region "air")", R"(surface "film")", "(0, 0.5, 3)"});
    move(model.solver, "film", {0, 0, 5});
    model.expect_charge(1);
}

void two_names_for_one_region() {
    Ball model;
    model.region("air").region("oil", Vector{0, 0, 1.5}, 2);
    expect_run_refused(model, AXIBIE_ERROR_GEOMETRY, {R"("air" and "oil")", "(0, 0, 1.5)"});
    model.surface("skin", "interface", sphere(2));
    model.expect_charge(4.0 / 3);
}

void an_interface_with_a_field_on_one_side() {
    Ball model;
    model.surface("coat", "interface", sphere(2)).region("air");
    expect_run_refused(model, AXIBIE_ERROR_GEOMETRY, {R"(surface "coat")", R"(region "air")", "at ("});
    model.region("air", Vector{0, 0, 1.5});
    model.expect_charge(1);
}

void curves_along_each_other() {
    Ball model;
    model.surface("cap", "interface", {arc({0, 0}, 1, 1, 0, pi / 2)}).region("air");
    expect_run_refused(model, AXIBIE_ERROR_GEOMETRY, {R"("ball")", R"("cap")", "along", "near (1, 0, 0)"});
    move(model.solver, "cap", {0, 0, 3});
    model.expect_charge(1);
}

void surfaces_that_cross_on_different_axes() {
    Ball model;
    model.surface("film", "interface", disk(), {1.5, 0, 0}).region("air");
    expect_run_refused(model, AXIBIE_ERROR_GEOMETRY, {R"("ball")", R"("film")", "near (0.8"});
    move(model.solver, "film", {4, 0, 0});
    model.expect_charge(1);
}

void a_floating_conductor_that_touches_another() {
    Ball model;
    model.surface("brim", "floating", {line({1, 0}, {2, 0})}).region("air");
    expect_run_refused(model, AXIBIE_ERROR_GEOMETRY, {R"("ball")", R"("brim")", "(1, 0, 0)"});
    model.solver.set({{"brim.condition", "neumann"}});
    model.expect_charge(1);
}

void a_source_in_no_region() {
    Ball model;
    model.region("air").loads.source(1, "point", {0, 0.5, 0, 1});
    expect_run_refused(model, AXIBIE_ERROR_GEOMETRY, {"source of load 1", "(0, 0.5, 0)"});
    model.loads.clear().source(0, "point", {0, 1, 0, 1});
    expect_run_refused(model, AXIBIE_ERROR_GEOMETRY, {"on a surface", "(0, 1, 0)"});
    model.loads.clear().source(0, "point", {0, 0, 2, 8 * pi});
    model.expect_charge(-1);
}

void a_net_flux_into_a_closed_insulated_region() {
    Ball model;
    model.region("gas", Vector{}).solver.set({{"ball.condition", "neumann"}});
    expect_run_refused(model, AXIBIE_ERROR_ARGUMENT, {"load 0", "net flux of -12.56", R"("gas")"});
    model.loads.source(0, "point", {0, 0, 0, 4 * pi});
    model.expect_charge(-1);
}

// At a right angle there is no solution for ratios from -3 to -1/3.
void a_negative_permittivity_at_an_edge() {
    Ball model;
    model.surface("can", "interface", cylinder(2, 4)).region("air").region("metal", Vector{0, 0, 1.5}, -2);
    expect_run_refused(model, AXIBIE_ERROR_GEOMETRY,
                       {"finite energy", R"(surface "can")", R"("metal")", R"("air")", "(2, 0, -2)"});
    model.set("metal.coefficient", -1);
    expect_run_refused(model, AXIBIE_ERROR_ARGUMENT, {"opposite coefficients", R"(surface "can")"});
    model.set("metal.coefficient", 1);
    model.expect_charge(1);
}

// A far plane at the distance d changes the charge by the factor 1 -+ 1 / (2 d).
void a_uniform_field_that_does_not_fit_the_plane() {
    for (const bool is_grounded : {true, false}) {
        Ball model;
        model.plane("floor", is_grounded ? "dirichlet" : "neumann", -50)
            .region("air")
            .loads.source(0, "uniform", {1, 0, 1});
        expect_run_refused(model, AXIBIE_ERROR_ARGUMENT,
                           {"(1, 0, 1)", "z = -50", is_grounded ? "right angles" : "parallel"});
        model.loads.clear().value(0, "ball", {1});
        model.expect_charge(is_grounded ? 1 / 0.99 : 1 / 1.01);
    }
}

void a_plane_with_another_condition_or_with_data() {
    Ball model;
    model.plane("floor", "robin", -50).region("air");
    expect_run_refused(model, AXIBIE_ERROR_STATE, {"floor.condition"});
    expect_refused(model.plane("roof", "neumann", 9), AXIBIE_ERROR_UNSUPPORTED, R"("floor")");
    expect_refused(move(model.solver, "floor", {}), AXIBIE_ERROR_UNSUPPORTED, R"("floor")");
    model.solver.set({{"floor.condition", "dirichlet"}});
    model.loads.value(0, "floor", {1});
    expect_run_refused(model, AXIBIE_ERROR_ARGUMENT, {R"(surface "floor")", "data are zero"});
    model.loads.value(0, "floor", {0});
    model.expect_charge(1 / 0.99);
}

void unknown_names_and_loads_without_meaning() {
    Ball model;
    model.region("air");
    expect_refused(model.loads.value(0, "bell", {1}), AXIBIE_ERROR_KEY, "ball");
    expect_refused(model.set("aire.coefficient", 2), AXIBIE_ERROR_KEY, R"("aire")");
    expect_refused(model.set("air.permittivity", 2), AXIBIE_ERROR_KEY, "coefficient");
    expect_refused(model.set("air.wavenumber", 2), AXIBIE_ERROR_UNSUPPORTED, "helmholtz");
    expect_refused(model.loads.source(0, "dipole", {0, 0, 2}), AXIBIE_ERROR_KEY, "point");
    expect_refused(model.loads.source(0, "point", {0, 0, 2}), AXIBIE_ERROR_ARGUMENT, "strength");
    expect_refused(model.loads.source(0, "point", {0, 0, 2, NAN}), AXIBIE_ERROR_ARGUMENT, "parameters[3]");
    model.expect_charge(1);
}

void calls_that_take_arrays() {
    Ball model;
    model.region("air");
    model.expect_charge(1);
    axibie_solver *solver = model.solver.get();
    std::vector<double> data(100'000);
    double *array = data.data();
    axibie_solution *kept = nullptr;
    int changed = 0;
    const auto zeros = [](Index, const double *, const double *, double *, void *) { return 0; };
    expect_error(axibie_solve(solver, 1, 1, array, array), AXIBIE_ERROR_UNSUPPORTED, "axibie_run");
    expect_error(axibie_refine(solver, 1, 1, array, &changed), AXIBIE_ERROR_UNSUPPORTED, "axibie_run");
    expect_error(axibie_adapt(solver, zeros, nullptr), AXIBIE_ERROR_UNSUPPORTED, "axibie_run");
    expect_error(axibie_keep(solver, 1, 1, array, &kept), AXIBIE_ERROR_UNSUPPORTED, "axibie_run");
    expect_error(axibie_eval(solver, 1, 1, array, 1, array, array, nullptr), AXIBIE_ERROR_UNSUPPORTED, "axibie_run");
    expect_error(axibie_eval_surface(solver, 1, 1, array, array, nullptr), AXIBIE_ERROR_UNSUPPORTED, "axibie_run");
    expect_error(axibie_eval_flux(solver, 1, 1, array, array), AXIBIE_ERROR_UNSUPPORTED, "axibie_run");
    expect_refused(model.solver.add({sphere(3)}), AXIBIE_ERROR_UNSUPPORTED, "axibie_add_surface");
    model.expect_charge(1);
}

void the_calls_of_models_on_a_ready_made_problem() {
    Model model(laplace_exterior, {{"tolerance", tolerance}});
    expect_refused(model.surface("ball", "dirichlet", sphere()), AXIBIE_ERROR_UNSUPPORTED, "model");
    expect_refused(model.plane("floor", "dirichlet"), AXIBIE_ERROR_UNSUPPORTED, "model");
    expect_refused(model.region("air"), AXIBIE_ERROR_UNSUPPORTED, "model");
    model.solver.add({sphere()});
    expect_near(capacitance(model.solver), 1, limit);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(a_plane_alone), TEST(no_region), TEST(the_point_of_a_region_on_a_surface), TEST(two_names_for_one_region),
         TEST(an_interface_with_a_field_on_one_side), TEST(curves_along_each_other),
         TEST(surfaces_that_cross_on_different_axes), TEST(a_floating_conductor_that_touches_another),
         TEST(a_source_in_no_region), TEST(a_net_flux_into_a_closed_insulated_region),
         TEST(a_negative_permittivity_at_an_edge), TEST(a_uniform_field_that_does_not_fit_the_plane),
         TEST(a_plane_with_another_condition_or_with_data), TEST(unknown_names_and_loads_without_meaning),
         TEST(calls_that_take_arrays), TEST(the_calls_of_models_on_a_ready_made_problem)});
}
