/* sphere.c: a grounded unit sphere in a unit field along x. The potential that it induces is x / R^3. */
#include <axibie.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void check(int status) {
    if (status != AXIBIE_OK) fprintf(stderr, "%s\n", axibie_last_message());
    if (status < 0) exit(EXIT_FAILURE);
}

static int boundary_values(int64_t count, const double *xyz, const double *normals, double *u, void *user) {
    for (int64_t i = 0; i < count; i++) u[i] = xyz[3 * i];
    return 0;
}

int main(void) {
    axibie_curve *curve;
    axibie_solver *solver;
    axibie_solution *solution;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 1, 1, -asin(1), asin(1)));
    check(axibie_create(&solver, "laplace-dirichlet-exterior"));
    check(axibie_add_body(solver, curve, NULL, NULL));
    check(axibie_set_function(solver, 0, NULL, boundary_values, NULL));
    check(axibie_run(solver, &solution)); /* chooses the grid, factors and solves */

    double target[3] = {2, 1, 2}, u;
    check(axibie_solution_eval(solution, "field", 1, target, 1, &u));
    printf("u = %.10f, exact %.10f\n", u, 2.0 / 27);

    axibie_solution_destroy(solution);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return 0;
}
