/* largest_problem.c: the largest problem of Young and Martinsson (arXiv 1002.2001). Laplace's equation inside the unit
 * sphere, on 80 panels of 10 nodes and 400 angles, with the boundary values of point charges outside it. */
#include <axibie.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { n_charges = 3, n_targets = 100 };

/* x, y, z and strength */
static const double charges[n_charges][4] = {{1.2, -0.9, 0.8, 1.0}, {-1.4, -0.5, -1.0, -0.7}, {0.3, 1.7, 0.2, 0.5}};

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

static double seconds(axibie_solver *solver, const char *key) {
    double value = 0;
    check(axibie_get_real(solver, key, &value));
    return value;
}

static double exact(const double *x) {
    double sum = 0;
    for (int k = 0; k < n_charges; k++) {
        const double *charge = charges[k];
        sum += charge[3] / hypot(hypot(x[0] - charge[0], x[1] - charge[1]), x[2] - charge[2]);
    }
    return sum;
}

/* The largest error over the largest value, on a spiral that winds from the centre out to radius 0.9. */
static double relative_error(axibie_solver *solver, int64_t length, const double *density) {
    double targets[n_targets][3], values[n_targets], error = 0, size = 0;
    for (int i = 0; i < n_targets; i++) {
        const double radius = 0.9 * i / (n_targets - 1), polar = 0.7 * i, azimuth = 2.4 * i;
        targets[i][0] = radius * sin(polar) * cos(azimuth);
        targets[i][1] = radius * sin(polar) * sin(azimuth);
        targets[i][2] = radius * cos(polar);
    }
    check(axibie_eval(solver, length, 1, density, n_targets, &targets[0][0], values, NULL));
    for (int i = 0; i < n_targets; i++) {
        if (isnan(values[i])) return NAN;
        error = fmax(error, fabs(values[i] - exact(targets[i])));
        size = fmax(size, fabs(exact(targets[i])));
    }
    return error / size;
}

int main(void) {
    axibie_curve *curve;
    axibie_solver *solver;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 1, 1, -asin(1), asin(1)));
    check(axibie_create(&solver, "laplace-dirichlet-interior"));
    check(axibie_add_body(solver, curve, NULL, NULL));
    check(axibie_set_int(solver, "panels", 80));
    check(axibie_set_int(solver, "order", 10));
    check(axibie_set_int(solver, "n_theta", 400));
    check(axibie_set_real(solver, "tolerance", 1e-14));

    int64_t n, threads;
    check(axibie_get_int(solver, "points", &n));
    check(axibie_get_int(solver, "threads", &threads));
    double *xyz = allocate(3 * n), *density = allocate(n);
    check(axibie_get_points(solver, n, xyz, NULL, NULL));
    for (int64_t i = 0; i < n; i++) density[i] = exact(xyz + 3 * i);
    check(axibie_setup(solver));
    check(axibie_solve(solver, n, 1, density, density));

    char method[16];
    check(axibie_get_string(solver, "method_used", sizeof method, method));
    printf("Laplace's equation inside the unit sphere, against point charges\n");
    printf("points          %lld\n", (long long)n);
    printf("method          %s, on %lld threads\n", method, (long long)threads);
    printf("set-up          %.3f s (compress %.3f, assemble %.3f, factor %.3f)\n", seconds(solver, "time_setup"),
           seconds(solver, "time_compress"), seconds(solver, "time_assemble"), seconds(solver, "time_factor"));
    printf("solve           %.3f s (FFT %.3f, apply %.3f)\n", seconds(solver, "time_solve"),
           seconds(solver, "time_fft"), seconds(solver, "time_apply"));
    printf("relative error  %.1e\n", relative_error(solver, n, density));

    free(xyz);
    free(density);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return 0;
}
