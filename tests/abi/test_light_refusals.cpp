// What a maxwell model refuses, and why.
#include "fixture/light.hpp"

using namespace fixture;

namespace {

constexpr double tolerance = 1e-3;
constexpr Vector x_axis{1, 0, 0}, z_axis{0, 0, 1};

void a_medium_must_carry_waves_and_have_no_gain() {
    Light light(1, tolerance);
    light.medium("air").medium("bead", Vector{}, 2).surface("skin", "interface", sphere());
    light.plane_wave(z_axis, x_axis);
    for (const char *key : {"bead.permittivity_imag", "bead.permeability_imag"}) {
        expect_refused(light.solver.set({{key, -0.1}}), AXIBIE_ERROR_ARGUMENT, "gain");
        expect(light.solver.real(key) == 0);
    }
    expect_refused(light.set("bead.permittivity", 0).loads.run(), AXIBIE_ERROR_ARGUMENT, "has the size 0");
    expect_refused(light.set("bead.permittivity", -1).loads.run(), AXIBIE_ERROR_ARGUMENT, "opposite");
    expect_refused(light.set("bead.permittivity", 2).set("bead.permeability", -1).loads.run(), AXIBIE_ERROR_ARGUMENT,
                   "of permeability");
    expect_refused(light.set("air.permittivity", -3).set("air.permeability", -2).loads.run(), AXIBIE_ERROR_UNSUPPORTED,
                   "negative index");
}

void an_edge_must_have_a_solution() {
    Light light(1, tolerance);
    light.medium("air").medium("metal", Vector{}, -2).surface("skin", "interface", cylinder(1, 2));
    expect_refused(light.plane_wave(z_axis, x_axis).loads.run(), AXIBIE_ERROR_GEOMETRY, "with the permittivity -2");
    expect_refused(light.set("metal.permittivity", 2).set("metal.permeability", -0.5).loads.run(),
                   AXIBIE_ERROR_GEOMETRY, "with the permeability -0.5");
}

void the_wavenumber_is_the_vacuums() {
    Light light(0, tolerance);
    light.medium("air").surface("skin", "conductor", sphere());
    expect_refused(light.plane_wave(z_axis, x_axis).loads.run(), AXIBIE_ERROR_STATE, "needs a frequency");
    expect_refused(light.set("wavenumber", {1, 0.1}).loads.run(), AXIBIE_ERROR_UNSUPPORTED, "is real");
    expect_refused(light.set("wavenumber", 5000).loads.run(), AXIBIE_ERROR_MEMORY, "wavelengths");
}

void loads_must_have_a_meaning() {
    Light light(1, tolerance);
    light.medium("air").medium("bead", Vector{}, 2).surface("skin", "interface", sphere());
    expect_refused(light.plane_wave(z_axis, {1, 0, 0.01}).loads.run(), AXIBIE_ERROR_ARGUMENT,
                   "not across its direction");
    light.loads.clear();
    expect_refused(light.plane_wave(z_axis, {}).loads.run(), AXIBIE_ERROR_ARGUMENT, "zero vector");
    expect_refused(light.loads.clear().value(0, "skin", {1, 0, 0}).run(), AXIBIE_ERROR_ARGUMENT, "only a conductor");
    expect_refused(light.loads.clear().source(0, "partial-wave", {0, 0, 1, 1, 0, 0, 1.5, 0}).run(),
                   AXIBIE_ERROR_ARGUMENT, "whole degree");
    light.loads.clear();
    Solution solution = light.plane_wave(z_axis, x_axis).plane_wave(x_axis, z_axis).loads.run();
    expect_refused(solution.reals(nullptr, "extinction"), AXIBIE_ERROR_UNSUPPORTED, "one direction");
    expect_refused(solution.on("skin", "charge"), AXIBIE_ERROR_KEY, "current");
}

void the_words_of_other_physics_are_refused() {
    Light light(1, tolerance);
    light.medium("air").surface("skin", "conductor", sphere());
    expect_refused(light.plane("floor", "conductor"), AXIBIE_ERROR_UNSUPPORTED, "no plane");
    expect_refused(light.solver.set({{"skin.condition", "neumann"}}), AXIBIE_ERROR_KEY, "interface, conductor");
    expect_refused(light.set("air.coefficient", 2), AXIBIE_ERROR_KEY, "permittivity");
    expect_refused(light.loads.source(0, "point", {0, 0, 2, 1}), AXIBIE_ERROR_KEY, "dipole");
    expect_refused(light.loads.value(0, "skin", {1}), AXIBIE_ERROR_ARGUMENT, "the electric field");
}

void a_t_matrix_needs_a_clear_host_and_its_size() {
    Light light(1, tolerance);
    light.medium("air").surface("skin", "conductor", sphere());
    std::vector<double> numbers(72, 7.0);
    expect_error(axibie_t_matrix(light.solver.get(), 1, 71, numbers.data()), AXIBIE_ERROR_ARGUMENT, "takes 72 doubles");
    expect_error(axibie_t_matrix(light.solver.get(), 0, 72, numbers.data()), AXIBIE_ERROR_ARGUMENT, "degree is 0");
    expect_error(axibie_t_matrix(light.solver.get(), 1, 72, nullptr), AXIBIE_ERROR_ARGUMENT, "matrix");
    light.set("air.permittivity", {1, 0.1});
    expect_error(axibie_t_matrix(light.solver.get(), 1, 72, numbers.data()), AXIBIE_ERROR_UNSUPPORTED, "no loss");
    expect_refused(light.averages(), AXIBIE_ERROR_UNSUPPORTED, "no loss");
    expect(numbers == std::vector(72, 7.0));

    const Model scalar("helmholtz", {});
    expect_error(axibie_t_matrix(scalar.solver.get(), 1, 72, numbers.data()), AXIBIE_ERROR_UNSUPPORTED,
                 "only a maxwell");
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(a_medium_must_carry_waves_and_have_no_gain), TEST(an_edge_must_have_a_solution),
                    TEST(the_wavenumber_is_the_vacuums), TEST(loads_must_have_a_meaning),
                    TEST(the_words_of_other_physics_are_refused), TEST(a_t_matrix_needs_a_clear_host_and_its_size)});
}
