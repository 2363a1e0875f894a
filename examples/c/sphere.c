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
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 1, 1, -asin(1), asin(1)));
    check(axibie_create(&solver, "laplace-dirichlet-exterior"));
    check(axibie_add_body(solver, curve, NULL, NULL));
    check(axibie_adapt(solver, boundary_values, NULL)); /* chooses the grid, and factors */

    int64_t n;
    check(axibie_get_int(solver, "points", &n));
    double *xyz = malloc(3 * n * sizeof *xyz), *density = malloc(n * sizeof *density);
    check(axibie_get_points(solver, n, xyz, NULL, NULL));
    boundary_values(n, xyz, NULL, density, NULL);
    check(axibie_solve(solver, n, 1, density, density));

    double target[3] = {2, 1, 2}, u;
    check(axibie_eval(solver, n, 1, density, 1, target, &u, NULL));
    printf("u = %.10f, exact %.10f\n", u, 2.0 / 27);

    free(xyz);
    free(density);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return 0;
}
