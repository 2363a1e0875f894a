// The caller's own kernels, on eigenfunctions and against the built-in problems.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

struct Pair {
    Vector x, difference, normal_x, normal_y;

    [[nodiscard]] Vector y() const { return x - difference; }
    [[nodiscard]] double distance() const { return norm(difference); }
};

class CustomSolver : public Solver {
  public:
    using Kernel = Complex (*)(const Pair &);

    CustomSolver(bool is_complex, const std::vector<Body> &bodies, Kernel kernel, const Options &options)
        : Solver(is_complex ? "custom-complex" : "custom-real", bodies, options),
          kernel_(kernel),
          is_complex_(is_complex) {
        accepted(axibie_set_kernel(get(), sample, this));
    }

  private:
    static int sample(Index count, const double *x, const double *difference, const double *normal_x,
                      const double *normal_y, double *values, void *user) {
        const auto &self = *static_cast<const CustomSolver *>(user);
        for (Index i = 0; i < count; ++i) {
            const auto at = [i](const double *v) { return Vector{v[3 * i], v[3 * i + 1], v[3 * i + 2]}; };
            const Complex value = self.kernel_({at(x), at(difference), at(normal_x), at(normal_y)});
            *values++ = value.real();
            if (self.is_complex_) *values++ = value.imag();
        }
        return 0;
    }

    Kernel kernel_;
    bool is_complex_;
};

// Spherical harmonics of degrees 2 and 1.
double quadrupole(Vector x) { return x.x * x.y + x.y * x.z + 3 * x.z * x.z - dot(x, x); }
double dipole(Vector x) { return x.x - 2 * x.y + x.z; }

// The operator, its diagonal included, takes `density` to `image`.
void expect_inverse(Solver &solver, const std::function<Complex(Vector)> &density,
                    const std::function<Complex(Vector)> &image) {
    const Values got = solver.solve_adaptively([&](const Grid &grid) { return values_at(grid.points, image); });
    expect_close(got, values_at(solver.grid().points, density), 10 * solver.real("tolerance"));
    expect_quiet(solver);
}

Complex coulomb(const Pair &p) { return 1 / (4 * pi * p.distance()); }

void singular_real_kernel_of_either_kind() {
    for (const double diagonal : {1.0, -0.7, 0.0}) {
        for (const double tolerance : {1e-4, diagonal == 0 ? 1e-9 : 1e-12}) {
            in_case(text("diagonal %g, %g", diagonal, tolerance), [&] {
                CustomSolver solver(false, {{sphere()}}, coulomb, {{"diagonal", diagonal}, {"tolerance", tolerance}});
                expect_inverse(solver, quadrupole, [&](Vector x) { return (diagonal + 0.2) * quadrupole(x); });
            });
        }
    }
}

void singular_complex_kernel() {
    const auto wave = [](const Pair &p) { return std::polar(1 / (4 * pi * p.distance()), 3 * p.distance()); };
    const Complex eigenvalue =
        3.0 * imaginary_unit * std::sph_bessel(2, 3.0) * Complex(std::sph_bessel(2, 3.0), std::sph_neumann(2, 3.0));
    for (const char *method : {"dense", "fast"}) {
        CustomSolver solver(true, {{sphere()}}, wave, {{"method", method}});
        expect_inverse(solver, quadrupole, [&](Vector x) { return (1.0 + eigenvalue) * quadrupole(x); });
    }
}

// On the unit sphere, f(x . y) (x cross y)_z acts on degree 1 as c d/dtheta, where c is pi times the integral of
// f(t) (1 - t^2). That is 4 pi / 3 for f = 1, and 16 pi / 15 for f = 1 / R.
double turned_dipole(Vector x) { return dipole({-x.y, x.x, 0}); }

void smooth_kernels_even_and_not() {
    const Options smooth{{"kernel", "smooth"}, {"tolerance", 1e-12}};
    CustomSolver even(
        false, {{sphere()}}, [](const Pair &p) -> Complex { return std::exp(dot(p.x, p.y())); }, smooth);
    expect_inverse(even, dipole, [](Vector x) { return (1 + 4 * pi / std::numbers::e) * dipole(x); });

    CustomSolver odd(
        false, {{sphere()}}, [](const Pair &p) -> Complex { return cross(p.x, p.y()).z; }, smooth);
    expect_inverse(odd, dipole, [](Vector x) { return dipole(x) + 4 * pi / 3 * turned_dipole(x); });

    CustomSolver mixed(
        true, {{sphere()}}, [](const Pair &p) { return Complex(dot(p.x, p.y()), cross(p.x, p.y()).z); }, smooth);
    expect_inverse(mixed, dipole,
                   [](Vector x) { return dipole(x) + 4 * pi / 3 * Complex(dipole(x), turned_dipole(x)); });
}

void singular_kernel_that_is_not_even() {
    const auto swirl = [](const Pair &p) -> Complex { return cross(p.difference, p.x).z / p.distance(); };
    for (const bool is_complex : {false, true}) {
        CustomSolver solver(is_complex, {{sphere()}}, swirl,
                            {{"tolerance", 1e-9}, {"method", is_complex ? "dense" : "fast"}});
        expect_inverse(solver, dipole, [](Vector x) { return dipole(x) + 16 * pi / 15 * turned_dipole(x); });
    }
}

void narrow_smooth_kernel_is_resolved() {
    // exp(-a R^2) has the eigenvalue 4 pi exp(-2a) i_1(2a) in degree 1.
    constexpr double a = 100;
    CustomSolver solver(false, {{sphere()}},
                        [](const Pair &p) -> Complex { return a * std::exp(-a * dot(p.difference, p.difference)); },
                        {{"kernel", "smooth"}, {"tolerance", 1e-8}});
    expect_inverse(solver, dipole, [](Vector x) { return (1 + pi * (1 - 1 / (2 * a))) * dipole(x); });
}

void double_layer_solves_a_dirichlet_problem() {
    const auto double_layer = [](const Pair &p) -> Complex {
        return dot(p.normal_y, p.difference) / (4 * pi * std::pow(p.distance(), 3));
    };
    const Vector origin{1, 2, 3};
    for (const Shape &shape : {spheroid(0.8, 1.2), cylinder(1, 2)}) {
        in_case(text("%zu segments", shape.size()), [&] {
            const Body body{shape, origin, {1, 1, 0}};
            CustomSolver solver(false, {body}, double_layer,
                                {{"diagonal", -0.5}, {"tolerance", shape.size() > 1 ? 1e-3 : 1e-8}});
            const Values density =
                solver.solve_adaptively([](const Grid &grid) { return values_at(grid.points, dipole); });
            const Points x = body.points_off_surface({-0.3, -1e-3, -1e-6});
            expect_close(solver.field(density, x), values_at(x, dipole), 10 * solver.real("tolerance"));
            expect_quiet(solver);
        });
    }
}

void kernel_couples_bodies_on_one_axis() {
    CustomSolver solver(false, {{sphere()}, {sphere(), {0, 0, 2.5}, {0, 0, -1}}}, coulomb,
                        {{"diagonal", 0}, {"tolerance", 1e-8}});
    const Values density = solver.solve_adaptively(ones), c = two_sphere_capacitances(0.5);
    const Grid grid = solver.grid();
    Complex charge = 0;
    for (Index i = 0; i < count_of(density); ++i) charge += grid.weights[i] * density[i];
    expect_near(charge / (8 * pi), c[0] + c[1], 1e-7);
    expect_quiet(solver);
}

void singular_equations_are_reported() {
    CustomSolver resonant(false, {{sphere()}}, coulomb, {{"diagonal", -0.2}, {"tolerance", 1e-8}});
    resonant.setup();
    expect_warning(resonant, AXIBIE_WARNING_ILL_CONDITIONED, "mode");
    CustomSolver empty(false, {{sphere()}}, [](const Pair &) { return Complex(); },
                       {{"diagonal", 0}, {"kernel", "smooth"}});
    expect_refused(empty.setup(), AXIBIE_ERROR_SINGULAR, "singular");
}

void misuses_are_refused() {
    CustomSolver solver(false, {{sphere()}}, coulomb, {{"kernel", "smooth"}, {"tolerance", 1e-4}});
    expect_refused(solver.setup(), AXIBIE_ERROR_ARGUMENT, "set kernel to \"singular\"");
    solver.set({{"kernel", "singular"}});
    const Values density = solver.solve_on_grid(ones);
    expect_close(density, Values(density.size(), 0.5), 1e-3);
    expect_refused(solver.gradients(density, {{0, 0, 2}}), AXIBIE_ERROR_UNSUPPORTED, "gradient");
    expect_refused(solver.fluxes(density), AXIBIE_ERROR_UNSUPPORTED, "custom");
    expect_refused(solver.on_surface(density), AXIBIE_ERROR_UNSUPPORTED, "custom");
    expect_error(axibie_set_kernel(solver.get(), nullptr, nullptr), AXIBIE_ERROR_ARGUMENT, "kernel");
    solver.add({sphere(), {3, 0, 0}});
    expect_refused(solver.setup(), AXIBIE_ERROR_UNSUPPORTED, "different axes");
    expect_refused(Solver("custom-real", sphere()).setup(), AXIBIE_ERROR_STATE, "axibie_set_kernel");
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(singular_real_kernel_of_either_kind), TEST(singular_complex_kernel), TEST(smooth_kernels_even_and_not),
         TEST(singular_kernel_that_is_not_even), TEST(narrow_smooth_kernel_is_resolved),
         TEST(double_layer_solves_a_dirichlet_problem), TEST(kernel_couples_bodies_on_one_axis),
         TEST(singular_equations_are_reported), TEST(misuses_are_refused)});
}
