/* spark_gap.c: two spheres of radius 1 cm, 1 cm apart, at +10 kV and -10 kV. Saves the solution to a file, loads it
 * again as another program would, and prints the force on the lower sphere and the strongest field on it. */
#include <axibie.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double radius = 0.01, gap = 0.01, volts = 1e4, eps0 = 8.8541878128e-12;
static const char path[] = "spark_gap.solution";

static void check(int status) {
    if (status != AXIBIE_OK) fprintf(stderr, "%s\n", axibie_last_message());
    if (status < 0) exit(EXIT_FAILURE);
}

static void solve_and_save(void) {
    axibie_curve *curve;
    axibie_solver *solver;
    axibie_solution *solution;
    const double lower[3] = {0, 0, -radius - gap / 2}, upper[3] = {0, 0, radius + gap / 2}, opposite = -volts;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, radius, radius, -asin(1), asin(1)));
    check(axibie_create(&solver, "laplace-dirichlet-exterior"));
    check(axibie_add_body(solver, curve, lower, NULL));
    check(axibie_add_body(solver, curve, upper, NULL));
    check(axibie_set_value(solver, 0, "0", 1, &volts));
    check(axibie_set_value(solver, 0, "1", 1, &opposite));
    check(axibie_run(solver, &solution));
    check(axibie_solution_save(solution, path));
    axibie_solution_destroy(solution);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
}

static void load_and_report(void) {
    axibie_solution *solution;
    double force[3], peak[4];
    check(axibie_solution_load(&solution, path));
    check(axibie_solution_get(solution, "force", "0", 3, force));
    check(axibie_solution_get(solution, "peak-gradient", "0", 4, peak)); /* its size, then x, y and z */
    printf("force       %.9e N along z\n", eps0 * force[2]);
    printf("peak field  %.9e V/m at z = %.6f m\n", peak[0], peak[3]);
    axibie_solution_destroy(solution);
}

int main(void) {
    solve_and_save();
    load_and_report();
    return 0;
}
