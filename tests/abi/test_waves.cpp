// Helmholtz problems at every kind of wavenumber, and penetrable bodies, against series and point sources.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

// The first zeros of j_0, j_1 and j_1'.
constexpr double first_dirichlet = pi, second_dirichlet = 4.493409457909064, first_neumann = 2.081575977818101;

struct Radial {
    Complex value, slope;
};

// j_n(x), or with `outgoing` h_n(x).
Radial spherical(unsigned n, long double x, bool outgoing) {
    const auto at = [&](unsigned m) { return Complex(std::sph_bessel(m, x), outgoing ? std::sph_neumann(m, x) : 0); };
    return {at(n), static_cast<double>(n / x) * at(n) - at(n + 1)};
}

// What a unit sphere scatters from a plane wave, if the total field has a u + b du/dr = 0 in each degree n.
struct MieSeries {
    double k;
    Vector heading;
    std::function<std::array<Complex, 2>(unsigned n)> condition;

    [[nodiscard]] Values at(const Points &points, bool far) const {
        return values_at(points, [&](Vector x) {
            Complex u = 0, power = 1;
            for (unsigned n = 0; n < 1.2 * k + 25; ++n, power *= imaginary_unit) {
                const Radial j = spherical(n, k, false), h = spherical(n, k, true);
                const std::array<Complex, 2> c = condition(n);
                const Complex weight = -(c[0] * j.value + c[1] * k * j.slope) / (c[0] * h.value + c[1] * k * h.slope);
                const Complex radial = far ? -imaginary_unit / k : power * spherical(n, k * norm(x), true).value;
                u += (2.0 * n + 1) * weight * radial * std::legendre(n, dot(unit(x), heading));
            }
            return u;
        });
    }

    // Minus the incident wave, or minus its normal derivative.
    [[nodiscard]] Values data(const Grid &grid, bool derivative) const {
        return values_at(grid.points, [&](Vector x) {
            const Complex phase = imaginary_unit * k * dot(heading, x);
            return -std::exp(phase) * (derivative ? phase : 1);
        });
    }

    void check(Solver &solver, const Data &boundary_data) const {
        const Values density = solver.solve_adaptively(boundary_data);
        const Points x = joined(sphere_of_points(3, {}, 6), sphere_of_points(1 + 1e-6, {}, 6));
        expect_close(solver.field(density, x), at(x, false), 1e-11);
        expect_close(solver.far_field(density, x), at(x, true), 1e-11);
        expect_quiet(solver);
    }
};

void sphere_scatters_at_its_interior_resonances() {
    for (const bool hard : {false, true}) {
        for (const double k : {0.05, first_neumann, first_dirichlet, second_dirichlet, 4 * pi}) {
            in_case(text("%s, k = %g", hard ? "hard" : "soft", k), [&] {
                const MieSeries series{k, unit({1, 2, 2}), [&](unsigned) {
                                           return std::array<Complex, 2>{hard ? 0 : 1, hard ? 1 : 0};
                                       }};
                Solver solver(hard ? "helmholtz-neumann-exterior" : "helmholtz-dirichlet-exterior", sphere(),
                              {{"wavenumber", k}, {"tolerance", 1e-12}});
                series.check(solver, [&](const Grid &grid) { return series.data(grid, hard); });
                expect_below(std::abs(solver.singular_values(0)[1] / solver.singular_values(0)[0]), 100);
            });
        }
    }
}

void penetrable_sphere_scatters() {
    for (const double contrast : {1e-3, 0.9, 1e3}) {
        in_case(text("contrast %g", contrast), [&] {
            const double k = first_dirichlet, inner_k = 2.5;
            const MieSeries series{k, unit({1, 0, -1}), [&](unsigned n) {
                                       const Radial inside = spherical(n, inner_k, false);
                                       return std::array<Complex, 2>{-contrast * inner_k * inside.slope, inside.value};
                                   }};
            Solver solver(
                "helmholtz-transmission", sphere(),
                {{"wavenumber", k}, {"inner_wavenumber", inner_k}, {"contrast", contrast}, {"tolerance", 1e-12}});
            series.check(solver,
                         [&](const Grid &grid) { return joined(series.data(grid, false), series.data(grid, true)); });
        });
    }
}

void interior_resonances_are_reported() {
    const std::pair<const char *, double> resonances[] = {{"helmholtz-dirichlet-interior", first_dirichlet},
                                                          {"helmholtz-dirichlet-interior", second_dirichlet},
                                                          {"helmholtz-neumann-interior", first_neumann}};
    for (const auto &resonance : resonances) {
        for (const double tolerance : {1e-3, 1e-10}) {
            for (const char *method : {"dense", "fast"}) {
                in_case(text("%s, k = %g, %g, %s", resonance.first, resonance.second, tolerance, method), [&] {
                    Solver solver(resonance.first, sphere(),
                                  {{"wavenumber", resonance.second}, {"tolerance", tolerance}, {"method", method}});
                    solver.setup();
                    expect_warning(solver, AXIBIE_WARNING_ILL_CONDITIONED, "mode");
                });
            }
        }
    }
}

// The sources lie far off the axis, so that the grid's error leaks into the resonant mode.
void near_a_resonance_is_accurate_or_reported() {
    const Scene scene{"sphere", {{sphere()}}, {{0, 0, 0.1}, {0.3, 0.2, 0.1}}, {{0.9, 0.5, 1.5}}};
    for (const double detuning : {1e-1, 1e-3, 1e-6, 1e-8, 1e-10}) {
        for (const double tolerance : {1e-4, 1e-7, 1e-10}) {
            for (const char *method : {"dense", "fast"}) {
                in_case(text("detuning %g, %g, %s", detuning, tolerance, method), [&] {
                    KnownProblem known("helmholtz-dirichlet-interior", scene,
                                       {{"wavenumber", pi + detuning}, {"tolerance", tolerance}, {"method", method}});
                    known.adapt();
                    const double estimate = known.solver.real("error_estimate"), error = known.error();
                    expect_below(error, 10 * estimate);
                    if (detuning < 1e-2 && known.solver.warned("singular")) {
                        expect(known.solver.warned(text("relative error of about %.2g", estimate)));
                    } else {
                        expect_below(error, 10 * tolerance);
                        expect_quiet(known.solver);
                    }
                });
            }
        }
    }
}

void expect_accurate(const char *problem, const Scene &scene, const Options &options, double tolerance) {
    KnownProblem known(problem, scene, joined(options, {{"tolerance", tolerance}}));
    known.adapt();
    expect_below(known.error(), 10 * tolerance);
    expect_quiet(known.solver);
}

void low_high_lossy_and_imaginary_wavenumbers() {
    // On the axis, so that a high wavenumber needs one mode.
    const Scene scene{"spheroid", {{spheroid(1, 0.8)}}, {{0, 0, 0.1}}, {{0, 0, 1.6}}};
    for (const char *problem : built_in_problems) {
        if (problem[0] != 'h') continue;
        for (const Complex k : Values{1e-4, {3, 0.5}, {0, 1e-3}, {0, 4}, {20, 10}, {0, 30}, 100}) {
            // A cavity with hard walls resonates at k = 0.
            if (std::abs(k) < 0.01 && problem == std::string("helmholtz-neumann-interior")) continue;
            in_case(text("%s, k = %g + %gi", problem, k.real(), k.imag()), [&] {
                Options options{{"wavenumber", k.real()}, {"wavenumber_imag", k.imag()}, {"n_theta", 1}};
                if (problem == std::string("helmholtz-transmission"))
                    options = joined(options,
                                     {{"inner_wavenumber", 0.7 * k.real()}, {"inner_wavenumber_imag", 0.9 * k.imag()}});
                expect_accurate(problem, scene, options, 1e-9);
            });
        }
    }
}

void contrasts_from_a_thousandth_to_a_thousand() {
    for (const char *problem : {"laplace-transmission", "helmholtz-transmission"}) {
        for (const double contrast : {1e-3, 1.0, 1e3}) {
            for (const Scene &scene :
                 {solid_scene("spheroid", spheroid(0.8, 1.3)), solid_scene("cylinder", cylinder(1, 2))}) {
                in_case(text("%s, %s, contrast %g", problem, scene.name.c_str(), contrast), [&] {
                    expect_accurate(problem, scene, {{"contrast", contrast}}, scene.name == "cylinder" ? 1e-4 : 1e-10);
                });
            }
        }
    }
}

// A net flux makes the density a million times its field, which evaluation must allow for.
void a_contrast_of_a_million() {
    const Scene scene{"spheroid", {{spheroid(1, 2)}}, {{0.5, 0, 0.3}}, {}};
    KnownProblem known("laplace-transmission", scene, {{"contrast", 1e6}, {"tolerance", 1e-3}});
    known.adapt();
    const Points x = sphere_of_points(2.2);
    expect_close(known.solver.field(known.density, x), known.outer.values(x), 1e-2);
    expect_quiet(known.solver);
}

// In the field -x, a dielectric sphere adds x (c - 1) / (c + 2) outside, over r^3, and holds -3x / (c + 2) inside.
void dielectric_sphere_in_a_uniform_field() {
    for (const double c : {1e-3, 4.0, 1e3}) {
        Solver solver("laplace-transmission", sphere(), {{"contrast", c}, {"tolerance", 1e-11}});
        const Values density = solver.solve_adaptively([](const Grid &grid) {
            return values_at(joined(grid.points, grid.normals), [](Vector x) { return x.x; });
        });
        const Points outside = sphere_of_points(2), inside = sphere_of_points(0.9);
        expect_close(solver.field(density, outside),
                     values_at(outside, [&](Vector x) { return x.x * (c - 1) / (c + 2) / 8; }), 1e-10);
        expect_close(solver.field(density, inside), values_at(inside, [&](Vector x) { return -3 * x.x / (c + 2); }),
                     1e-10);
        expect_quiet(solver);
    }
}

// The optical theorem: the power scattered is 4 pi Im F(forward) / k. At low k, F tends to minus the capacitance.
void sound_soft_disk() {
    for (const double k : {1e-4, 3.0}) {
        Solver solver("helmholtz-dirichlet-exterior", disk(), {{"wavenumber", k}, {"tolerance", 1e-9}});
        const Vector heading{0.6, 0, 0.8};
        const Values density = solver.solve_adaptively([&](const Grid &grid) {
            return MieSeries{k, heading, {}}.data(grid, false);
        });
        const Complex forward = solver.far_field(density, {heading})[0];
        if (k < 1) {
            expect_near(forward.real(), -2 / pi, 1e-7);
            continue;
        }
        const Grid directions =
            Solver(laplace_exterior, sphere(), {{"panels", 2}, {"order", 20}, {"n_theta", 32}}).grid();
        const Values pattern = solver.far_field(density, directions.points);
        double power = 0;
        for (Index i = 0; i < count_of(pattern); ++i) power += directions.weights[i] * std::norm(pattern[i]);
        expect_near(power, 4 * pi * forward.imag() / k, 1e-8);
        expect_quiet(solver);
    }
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(sphere_scatters_at_its_interior_resonances), TEST(penetrable_sphere_scatters),
                    TEST(interior_resonances_are_reported), TEST(near_a_resonance_is_accurate_or_reported),
                    TEST(low_high_lossy_and_imaginary_wavenumbers), TEST(contrasts_from_a_thousandth_to_a_thousand),
                    TEST(a_contrast_of_a_million), TEST(dielectric_sphere_in_a_uniform_field), TEST(sound_soft_disk)});
}
