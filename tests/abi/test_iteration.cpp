// Bodies on different axes whose equation is ill-conditioned: the result is accurate, or comes with a warning.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

// The inner sphere is tilted, so that the two share no axis. The shell between them resonates at k = pi / (1.5 - 0.5).
const Scene shell{
    "shell", {{sphere(1.5)}, {sphere(0.5), {}, {1, 1, 0}}}, {{0, 0, 1}, {0.6, 0.5, 0.2}}, {{0.1, 0, 0.05}}, 1};

void near_a_resonance_between_bodies() {
    for (const double detuning : {1e-2, 1e-4}) {
        in_case(text("detuning %g", detuning), [&] {
            KnownProblem known("helmholtz-dirichlet-interior", shell,
                               {{"wavenumber", pi * (1 + detuning)}, {"tolerance", 1e-4}});
            known.adapt();
            expect_below(known.error({0.1}), 1e-3);
            expect_quiet(known.solver);
        });
    }
}

void at_a_resonance_between_bodies() {
    KnownProblem known("helmholtz-dirichlet-interior", shell, {{"wavenumber", pi}, {"tolerance", 1e-3}});
    known.adapt();
    expect_warning(known.solver, AXIBIE_WARNING_ILL_CONDITIONED, "all the bodies together");
    expect_below(known.error({0.1}), known.solver.real("error_estimate"));
}

// With hard walls, a cavity far smaller than the wavelength is close to its resonance at k = 0.
void small_hard_cavities() {
    const Vector second{0.6, 0.2, 0.3};
    const Scene scene{"two cavities",
                      {{spheroid(0.3, 0.4)}, {spheroid(0.1, 0.15), second, {1, 0, 1}}},
                      {{0.1, 0, 0}, second},
                      {{-2, 1, 1}}};
    KnownProblem known("helmholtz-neumann-interior", scene, {{"wavenumber", 0.5}, {"tolerance", 1e-4}});
    known.adapt();
    expect_below(known.error({0.02}), 1e-3);
    expect_quiet(known.solver);
}

void a_shell_of_high_contrast() {
    const Scene scene{"shell", shell.bodies, {{1, 0, 0}}, {}, 1};
    KnownProblem known("laplace-transmission", scene, {{"contrast", 1e6}, {"tolerance", 1e-3}});
    known.adapt();
    const Points x{{0, 0, 0.3}, {-1.7, 0, 0}};
    expect_close(known.solver.field(known.density, x), known.outer.values(x), 1e-2);
    expect_quiet(known.solver);
}

// On so coarse a grid the equation is little more than noise, on which GMRES stalls.
void a_stalled_iteration_is_reported() {
    KnownProblem known("helmholtz-dirichlet-interior", shell,
                       {{"wavenumber", 40}, {"tolerance", 0.1}, {"panels", 4}, {"order", 4}, {"n_theta", 16}});
    known.solve_on_grid();
    expect(known.solver.warned("the iteration between bodies reached a residual"));
    expect_below(0.1, known.solver.real("error_estimate"));
}

void one_angle_cannot_serve_two_axes() {
    expect_refused(Solver(laplace_interior, shell.bodies, {{"n_theta", 1}}).setup(), AXIBIE_ERROR_UNSUPPORTED,
                   "n_theta");
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(near_a_resonance_between_bodies), TEST(at_a_resonance_between_bodies), TEST(small_hard_cavities),
         TEST(a_shell_of_high_contrast), TEST(a_stalled_iteration_is_reported), TEST(one_angle_cannot_serve_two_axes)});
}
