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

static double *allocate(int64_t count) {
    double *array = calloc(count, sizeof *array);
    if (array != NULL) return array;
    fprintf(stderr, "out of memory\n");
    exit(EXIT_FAILURE);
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

static double added_mass(axibie_solver *solver, double *direction) {
    int64_t n;
    check(axibie_adapt(solver, normal_velocity, direction));
    check(axibie_get_int(solver, "points", &n));

    double *normals = allocate(3 * n), *weights = allocate(n);
    double *velocity = allocate(n), *density = allocate(n), *potential = allocate(n);
    check(axibie_get_points(solver, n, NULL, normals, weights));
    normal_velocity(n, NULL, normals, velocity, direction);
    check(axibie_solve(solver, n, 1, velocity, density));
    check(axibie_eval_surface(solver, n, 1, density, potential, NULL));

    double mass = 0;
    for (int64_t i = 0; i < n; i++) mass -= weights[i] * potential[i] * velocity[i];
    free(normals);
    free(weights);
    free(velocity);
    free(density);
    free(potential);
    return mass;
}

int main(void) {
    axibie_curve *curve;
    axibie_solver *solver;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, radius, half_length, -asin(1), asin(1)));
    check(axibie_create(&solver, "laplace-neumann-exterior"));
    check(axibie_add_body(solver, curve, NULL, NULL));

    double volume, along[3] = {0, 0, 1}, across[3] = {1, 0, 0};
    check(axibie_curve_get_real(curve, "volume", &volume));
    printf("added mass over displaced mass\n");
    printf("axial       %.12f\n", added_mass(solver, along) / volume);
    printf("transverse  %.12f\n", added_mass(solver, across) / volume);

    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return 0;
}
