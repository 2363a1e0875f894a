/* added_mass.c: a 4 : 1 prolate spheroid in an ideal fluid. Motion along e has the potential phi with
 * dphi/dn = n . e, and the added mass over the fluid's density is the integral of -phi n . e over the surface. */
#include <axibie.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double radius = 1, half_length = 4;

static void check(int status) {
    if (status != AXIBIE_OK) fprintf(stderr, "%s\n", axibie_last_message());
    if (status < 0) exit(EXIT_FAILURE);
}

/* A new array with this quantity on the body. Its number of doubles goes to size. */
static double *fetch(const axibie_solution *solution, const char *quantity, int64_t *size) {
    check(axibie_solution_size(solution, quantity, "0", size));
    double *values = malloc(*size * sizeof *values);
    check(axibie_solution_get(solution, quantity, "0", *size, values)); /* which refuses NULL */
    return values;
}

/* user points to the direction of motion. */
static int normal_velocity(int64_t count, const double *xyz, const double *normals, double *data, void *user) {
    const double *e = user;
    for (int64_t i = 0; i < count; i++) {
        const double *n = normals + 3 * i;
        data[i] = n[0] * e[0] + n[1] * e[1] + n[2] * e[2];
    }
    return 0;
}

int main(void) {
    axibie_curve *curve;
    axibie_solver *solver;
    axibie_solution *solution;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, radius, half_length, -asin(1), asin(1)));
    check(axibie_create(&solver, "laplace-neumann-exterior"));
    check(axibie_add_body(solver, curve, NULL, NULL));

    double along[3] = {0, 0, 1}, across[3] = {1, 0, 0};
    check(axibie_set_function(solver, 0, NULL, normal_velocity, along));
    check(axibie_set_function(solver, 1, NULL, normal_velocity, across));
    check(axibie_run(solver, &solution));

    /* Load 1 follows load 0 in the array of potentials. */
    int64_t n, size;
    double *weights = fetch(solution, "weights", &n), *normals = fetch(solution, "normals", &size);
    double *potentials = fetch(solution, "field", &size), axial = 0, transverse = 0, volume;
    for (int64_t i = 0; i < n; i++) {
        axial -= weights[i] * potentials[i] * normals[3 * i + 2];
        transverse -= weights[i] * potentials[n + i] * normals[3 * i];
    }
    check(axibie_curve_get_real(curve, "volume", &volume));
    printf("added mass over displaced mass\n");
    printf("axial       %.12f\n", axial / volume);
    printf("transverse  %.12f\n", transverse / volume);

    free(weights);
    free(normals);
    free(potentials);
    axibie_solution_destroy(solution);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return 0;
}
