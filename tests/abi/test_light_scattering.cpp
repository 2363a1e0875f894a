// Patterns, cross sections and T-matrices of electromagnetic waves.
#include "../mie/mie.hpp"
#include "fixture/light.hpp"

using namespace fixture;

namespace {

constexpr Vector x_axis{1, 0, 0}, y_axis{0, 1, 0}, z_axis{0, 0, 1}, slant{0.6, 0, 0.8},
    tilt{2.0 / 3, -1.0 / 3, 2.0 / 3};
constexpr double radius = 0.7, host = 1.69;

// The layers' sizes are in the host, and the last has the usual radius.
void add_sphere(Light &light, const std::vector<mie::Layer> &layers) {
    light.medium("host", unbounded, host);
    for (const mie::Layer &layer : layers) {
        const double own = radius * layer.size / layers.back().size;
        const std::string name = text("%g", own);
        light.surface(name, layer.permittivity == 0.0 ? "conductor" : "interface", sphere(own), {}, tilt);
        if (layer.permittivity != 0.0)
            light.medium(name, 0.99 * own * z_axis, host * layer.permittivity, layer.permeability);
    }
}

void expect_mie(const std::vector<mie::Layer> &layers) {
    in_case(text("size %g, permittivity %g", layers.back().size, layers.back().permittivity.real()), [&] {
        const double k = layers.back().size / radius;
        const mie::Series series(layers);
        Light light(k / std::sqrt(host), 1e-10);
        add_sphere(light, layers);
        Solution solution = light.plane_wave(slant, 2 * y_axis).loads.run();
        const Values patterns = solution.at("far-field", {-1 * slant, cross(slant, y_axis), y_axis});
        expect_close(
            (Values{along(y_axis, patterns, 0), along(y_axis, patterns, 1), -along(slant, patterns, 2)}),
            scaled(Complex(0, 2 / k), {series.amplitudes(-1)[0], series.amplitudes(0)[0], series.amplitudes(0)[1]}),
            1e-10);
        expect_near(solution.reals(nullptr, "extinction")[0], series.extinction() / (k * k), 1e-10);
        expect_near(solution.reals(nullptr, "scattering")[0], series.scattering() / (k * k), 1e-10);
        expect_quiet(solution);
    });
}

// The last two sizes are resonances of the inside.
void a_conducting_sphere_has_mies_series() {
    for (const double size : {1e-5, 1e-3, 0.19, 0.21, 2.743707269992269, 4.493409457909064}) expect_mie({{size}});
}

void spheres_of_any_material_have_it_too() {
    expect_mie({{1e-3, 2.25}});
    expect_mie({{1e-3, {-2.5, 0.2}}});
    expect_mie({{3, {4, 0.1}, {1.5, 0.2}}});
    expect_mie({{1, -10}});
    expect_mie({{0.05, {1, 3000}}});
    expect_mie({{1.5, {-3, 0.3}, {-2, 0.1}}});
    expect_mie({{1}, {1.1, 6}, {2, {2, 0.5}}});
}

// Its electric and magnetic polarisabilities are 16 / 3 in its plane and -8 / 3 across it (Bouwkamp 1950).
void a_small_disk_is_two_dipoles() {
    constexpr double k = 1e-3;
    Light light(k, 1e-8);
    light.medium("air").surface("disk", "conductor", disk());
    Solution solution = light.plane_wave(x_axis, y_axis).loads.run();
    const Values patterns = solution.at("far-field", {x_axis, -1 * x_axis});
    expect_close((Values{along(y_axis, patterns, 0), along(y_axis, patterns, 1)}), scaled(k * k / (3 * pi), {2, 6}),
                 2 * k * k);
    expect_quiet(solution);
}

void circular_light_is_a_sum_of_two_loads() {
    Light light(2, 1e-8);
    light.medium("air").medium("dust", Vector{}, {3, 0.5}).surface("skin", "interface", spheroid(0.5, 1));
    Solution both = light.plane_wave(slant, y_axis).plane_wave(slant, cross(slant, y_axis), 1).loads.run();
    Solution circular = both.combined({1, imaginary_unit});
    // By symmetry the two do not mix.
    for (const char *quantity : {"extinction", "scattering"})
        expect_near(circular.reals(nullptr, quantity)[0],
                    (both.reals(nullptr, quantity)[0] + both.reals(nullptr, quantity)[1]) / 2, 1e-8);
}

void the_partial_waves_add_up_to_the_plane_wave() {
    Light light(1.5, 1e-6);
    light.medium("air", unbounded, 2).surface("skin", "conductor", sphere(0.3));
    light.plane_wave(slant, y_axis);
    for (int k = 2; k < 30; ++k)
        light.loads.source(1, "partial-wave", {3, 0, 4, 0, 1, 0, std::floor(k / 2.0), k % 2 == 0 ? 0.0 : 1.0});
    Solution difference = light.loads.run().combined({1, -1});
    for (const char *quantity : {"electric", "magnetic"}) {
        for (const Complex value : difference.at(quantity, joined(sphere_of_points(0.9), {0.5 * slant})))
            expect_below(std::abs(value), 1e-8);
    }
}

Complex trace_of(const Values &matrix) {
    const auto waves = static_cast<Index>(std::lround(std::sqrt(matrix.size())));
    Complex trace;
    for (Index k = 0; k < waves; ++k) trace += matrix[k * (waves + 1)];
    return trace;
}

// The sphere's axis is tilted, so every column takes a load. Each entry has its own digits, however small it is.
void the_t_matrix_of_a_sphere_is_mies() {
    constexpr Index degree = 3, waves = 2 * degree * (degree + 2);
    const std::vector<mie::Layer> layers{{0.02, {3, 0.2}, 1.5}};
    Light light(layers[0].size / radius / std::sqrt(host), 1e-8);
    add_sphere(light, layers);
    const Values matrix = light.dipole({0, 0, 3}, x_axis, 1).t_matrix(degree);
    const auto diagonal = [series = mie::Series(layers)](Index wave) {
        return -series.coefficients(static_cast<int>(std::sqrt(static_cast<double>(wave) / 2 + 1)))[wave % 2];
    };
    for (Index k = 0; k < waves * waves; ++k) {
        const Complex want = k / waves == k % waves ? diagonal(k / waves) : 0;
        expect_below(std::abs(matrix[k] - want) / std::sqrt(std::abs(diagonal(k / waves) * diagonal(k % waves))), 1e-7);
    }
    expect(light.solver.integer("loads") == 2);
}

// SMARTIES (Somerville, Auguie and Le Ru 2016) gives these for a spheroid of 1 : 10.
void a_needle_has_the_published_averages() {
    constexpr double extinction = 18.7377321663, scattering = 16.6012045329;
    Light light(1, 1e-10);
    light.medium("air")
        .medium("glass", Vector{}, std::pow(Complex(1.5, 0.02), 2))
        .surface("skin", "interface", spheroid(1, 10));
    const Values matrix = light.t_matrix(20);
    double squares = 0;
    for (const Complex entry : matrix) squares += std::norm(entry);
    expect_near(-2 * pi * trace_of(matrix).real(), extinction, 1e-10);
    expect_near(2 * pi * squares, scattering, 1e-10);
    expect_close(light.averages(), (Values{extinction, scattering}), 1e-10);
}

// The averages come from plane waves, and the trace from spherical ones about another point.
void averages_do_not_depend_on_the_place() {
    Light upright(1, 1e-6), pair(1, 1e-4);
    upright.medium("air")
        .medium("dust", Vector{0, 0, 0.3}, {3, 1})
        .surface("skin", "interface", spheroid(0.3, 0.5), {0, 0, 0.3});
    expect_near(-2 * pi * trace_of(upright.t_matrix(upright.solver.integer("degree"))).real(), upright.averages()[0],
                1e-6);
    pair.medium("air")
        .surface("a", "conductor", sphere(0.1), {0.2, 0, 0})
        .surface("b", "conductor", sphere(0.1), {-0.2, 0, 0});
    Light stacked(1, 1e-6);
    stacked.medium("air")
        .surface("a", "conductor", sphere(0.1), {0, 0, 0.2})
        .surface("b", "conductor", sphere(0.1), {0, 0, -0.2});
    expect_close(pair.averages(), stacked.averages(), 1e-4);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(a_conducting_sphere_has_mies_series), TEST(spheres_of_any_material_have_it_too),
                    TEST(a_small_disk_is_two_dipoles), TEST(circular_light_is_a_sum_of_two_loads),
                    TEST(the_partial_waves_add_up_to_the_plane_wave), TEST(the_t_matrix_of_a_sphere_is_mies),
                    TEST(a_needle_has_the_published_averages), TEST(averages_do_not_depend_on_the_place)});
}
