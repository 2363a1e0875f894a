/* tilted_bodies.c: four copies of a spheroid whose axes point in different directions. The boundary values are those
 * of a point charge inside each, so the field outside is known, and by Gauss's law so is each body's charge. */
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
    axibie_solution *solution;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 0.5, 0.8, -asin(1), asin(1)));
    check(axibie_create(&solver, "laplace-dirichlet-exterior"));
    for (int b = 0; b < n_bodies; b++) check(axibie_add_body(solver, curve, origins[b], axes[b]));
    check(axibie_set_real(solver, "tolerance", 1e-8));
    check(axibie_set_function(solver, 0, NULL, charge_potential, NULL));
    check(axibie_run(solver, &solution));
    printf("%lld points, %lld iterations\n", (long long)query(solver, "points"),
           (long long)query(solver, "iterations"));

    printf("charges:");
    for (int b = 0; b < n_bodies; b++) {
        char name[16];
        double charge;
        snprintf(name, sizeof name, "%d", b);
        check(axibie_solution_get(solution, "charge", name, 1, &charge));
        printf(" %.9f", charge / (4 * acos(-1)));
    }

    double between[3] = {1.2, 1.3, 0.2}, u, exact;
    check(axibie_solution_eval(solution, "field", 1, between, 1, &u));
    charge_potential(1, between, NULL, &exact, NULL);
    printf("\nu = %.9f, exact %.9f\n", u, exact);

    axibie_solution_destroy(solution);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return 0;
}
