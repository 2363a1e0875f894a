/* custom_kernel.c: an equation that the library does not know, with the screened Coulomb kernel on the unit sphere:
 *     s(x) + integral of exp(-kappa |x - y|) / (4 pi |x - y|) s(y) dA(y) = x_1 x_3. */
#include <axibie.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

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

/* user points to kappa. difference is x - y, accurate even where the two points all but coincide. */
static int screened_coulomb(int64_t count, const double *x, const double *difference, const double *normal_x,
                            const double *normal_y, double *values, void *user) {
    const double kappa = *(const double *)user, pi = acos(-1);
    for (int64_t i = 0; i < count; i++) {
        const double *d = difference + 3 * i, distance = sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]);
        values[i] = exp(-kappa * distance) / (4 * pi * distance);
    }
    return 0;
}

static int right_hand_side(int64_t count, const double *xyz, const double *normals, double *f, void *user) {
    for (int64_t i = 0; i < count; i++) f[i] = xyz[3 * i] * xyz[3 * i + 2];
    return 0;
}

int main(void) {
    double kappa = 2;
    axibie_curve *curve;
    axibie_solver *solver;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 1, 1, -asin(1), asin(1)));
    check(axibie_create(&solver, "custom-real"));
    check(axibie_add_body(solver, curve, NULL, NULL));
    check(axibie_set_kernel(solver, screened_coulomb, &kappa));
    check(axibie_adapt(solver, right_hand_side, NULL));

    int64_t n;
    check(axibie_get_int(solver, "points", &n));
    double *xyz = allocate(3 * n), *weights = allocate(n), *f = allocate(n), *s = allocate(n);
    check(axibie_get_points(solver, n, xyz, NULL, weights));
    right_hand_side(n, xyz, NULL, f, NULL);
    check(axibie_solve(solver, n, 1, f, s));

    /* In a custom problem the density is s itself, and axibie_eval gives the integral at points off the surface. */
    double moment = 0, target[3] = {1.2, 0, 0.9}, field;
    for (int64_t i = 0; i < n; i++) moment += weights[i] * f[i] * s[i];
    check(axibie_eval(solver, n, 1, s, 1, target, &field, NULL));
    printf("integral of f s         %.12e\n", moment);
    printf("field at (1.2, 0, 0.9)  %.12e\n", field);

    free(xyz);
    free(weights);
    free(f);
    free(s);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return 0;
}
