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

/* A new array with this quantity on the body. Its number of doubles goes to size. */
static double *fetch(const axibie_solution *solution, const char *quantity, int64_t *size) {
    check(axibie_solution_size(solution, quantity, "0", size));
    double *values = malloc(*size * sizeof *values);
    check(axibie_solution_get(solution, quantity, "0", *size, values)); /* which refuses NULL */
    return values;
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
    axibie_solution *solution;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 1, 1, -asin(1), asin(1)));
    check(axibie_create(&solver, "custom-real"));
    check(axibie_add_body(solver, curve, NULL, NULL));
    check(axibie_set_kernel(solver, screened_coulomb, &kappa));
    check(axibie_set_function(solver, 0, NULL, right_hand_side, NULL));
    check(axibie_run(solver, &solution));

    /* In a custom problem the density is s itself, and the field is the integral at points off the surface. */
    int64_t n, size;
    double *s = fetch(solution, "density", &n), *weights = fetch(solution, "grid-weights", &size);
    double *xyz = fetch(solution, "grid-points", &size), moment = 0, target[3] = {1.2, 0, 0.9}, field;
    for (int64_t i = 0; i < n; i++) moment += weights[i] * xyz[3 * i] * xyz[3 * i + 2] * s[i];
    check(axibie_solution_eval(solution, "field", 1, target, 1, &field));
    printf("integral of f s         %.12e\n", moment);
    printf("field at (1.2, 0, 0.9)  %.12e\n", field);

    free(s);
    free(weights);
    free(xyz);
    axibie_solution_destroy(solution);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return 0;
}
