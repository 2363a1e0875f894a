/* tilted_bodies.c: four copies of a spheroid whose axes point in different directions. The boundary values are those
 * of a point charge inside each, so the field outside is known, and by Gauss's law so is each body's flux. */
#include <axibie.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { n_bodies = 4 };

static const double origins[n_bodies][3] = {{0, 0, 0}, {2.5, 0, 0.3}, {0, 2.5, -0.4}, {2.4, 2.6, 1}};
static const double axes[n_bodies][3] = {{0, 0, 1}, {1, 0, 1}, {0, 1, 2}, {1, -1, 0}};
static const double charges[n_bodies] = {1, -2, 0.5, 3}; /* at the origins */

static void check(int status) {
    if (status != AXIBIE_OK) fprintf(stderr, "%s\n", axibie_last_message());
    if (status < 0) exit(EXIT_FAILURE);
}

static int64_t query(axibie_solver *solver, const char *key) {
    int64_t value = 0;
    check(axibie_get_int(solver, key, &value));
    return value;
}

static double *allocate(int64_t count) {
    double *array = calloc(count, sizeof *array);
    if (array != NULL) return array;
    fprintf(stderr, "out of memory\n");
    exit(EXIT_FAILURE);
}

static int charge_potential(int64_t count, const double *xyz, const double *normals, double *u, void *user) {
    for (int64_t i = 0; i < count; i++) {
        const double *x = xyz + 3 * i;
        u[i] = 0;
        for (int b = 0; b < n_bodies; b++) {
            u[i] += charges[b] / hypot(hypot(x[0] - origins[b][0], x[1] - origins[b][1]), x[2] - origins[b][2]);
        }
    }
    return 0;
}

int main(void) {
    axibie_curve *curve;
    axibie_solver *solver;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 0.5, 0.8, -asin(1), asin(1)));
    check(axibie_create(&solver, "laplace-dirichlet-exterior"));
    for (int b = 0; b < n_bodies; b++) check(axibie_add_body(solver, curve, origins[b], axes[b]));
    check(axibie_set_real(solver, "tolerance", 1e-8));
    check(axibie_adapt(solver, charge_potential, NULL));

    const int64_t n = query(solver, "points");
    double *xyz = allocate(3 * n), *density = allocate(n);
    check(axibie_get_points(solver, n, xyz, NULL, NULL));
    charge_potential(n, xyz, NULL, density, NULL);
    check(axibie_solve(solver, n, 1, density, density));
    printf("%lld points, %lld iterations\n", (long long)n, (long long)query(solver, "iterations"));

    double fluxes[n_bodies];
    check(axibie_eval_flux(solver, n, 1, density, fluxes));
    printf("charges from the fluxes:");
    for (int b = 0; b < n_bodies; b++) printf(" %.9f", -fluxes[b] / (4 * acos(-1)));

    double between[3] = {1.2, 1.3, 0.2}, u, exact;
    check(axibie_eval(solver, n, 1, density, 1, between, &u, NULL));
    charge_potential(1, between, NULL, &exact, NULL);
    printf("\nu = %.9f, exact %.9f\n", u, exact);

    free(xyz);
    free(density);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return 0;
}
