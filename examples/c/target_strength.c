/* target_strength.c: the echo of a rigid spheroid against the angle of incidence, as CSV. One set-up serves all angles.
 *     usage: target_strength [RADIUS HALF_LENGTH WAVENUMBER]
 * The default is the spheroid of Jech et al. (2015, JASA 138:3742), in metres, at 38 kHz in sea water. */
#include <axibie.h>
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { n_angles = 46, degrees_per_step = 2 };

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

/* The wave travels along d, at the angle of this step from the axis. */
static void direction(int64_t step, double d[3]) {
    const double angle = (double)(step * degrees_per_step) * acos(-1) / 180;
    d[0] = sin(angle);
    d[1] = 0;
    d[2] = cos(angle);
}

static double dot(const double *a, const double *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

/* On a rigid body the scattered wave cancels the normal derivative of the incident one, exp(ik d . x). */
static double *plane_wave_data(axibie_solver *solver, double k) {
    const int64_t n = query(solver, "points");
    double *xyz = allocate(3 * n), *normals = allocate(3 * n), *data = allocate(2 * n * n_angles);
    check(axibie_get_points(solver, n, xyz, normals, NULL));
    for (int64_t step = 0; step < n_angles; step++) {
        double d[3];
        direction(step, d);
        double complex *column = (double complex *)data + step * n;
        for (int64_t i = 0; i < n; i++)
            column[i] = -I * k * dot(d, normals + 3 * i) * cexp(I * k * dot(d, xyz + 3 * i));
    }
    free(xyz);
    free(normals);
    return data;
}

/* Solves in place, and refines if the solve asks for it. Returns 1 if the grid changed. */
static int solve_or_refine(axibie_solver *solver, int64_t length, int64_t n_rhs, double *values) {
    const int status = axibie_solve(solver, length, n_rhs, values, values);
    if (status != AXIBIE_WARNING_UNRESOLVED) {
        check(status);
        return 0;
    }
    /* The warning stands if the grid does, as when "panels" or "n_theta" fixes it. */
    char warning[1024];
    snprintf(warning, sizeof warning, "%s", axibie_last_message());
    int changed = 0;
    check(axibie_refine(solver, length, n_rhs, values, &changed));
    if (!changed) fprintf(stderr, "%s\n", warning);
    return changed;
}

/* Refines for the data, which costs no set-up, and then for the densities. */
static double *solve_all_angles(axibie_solver *solver, double k) {
    for (;;) {
        const int64_t length = query(solver, "length");
        double *values = plane_wave_data(solver, k);
        int changed = 0;
        check(axibie_refine(solver, length, n_angles, values, &changed));
        if (!changed) {
            check(axibie_setup(solver));
            changed = solve_or_refine(solver, length, n_angles, values);
        }
        if (!changed) return values;
        free(values);
    }
}

int main(int argc, char **argv) {
    double parameters[3] = {0.01, 0.07, 2 * acos(-1) * 38000 / 1477.3};
    for (int i = 1; i < argc; i++) {
        char *end = NULL;
        if (argc == 4) parameters[i - 1] = strtod(argv[i], &end);
        if (end != NULL && *end == '\0') continue;
        fprintf(stderr, "usage: target_strength [RADIUS HALF_LENGTH WAVENUMBER]\n");
        return EXIT_FAILURE;
    }
    const double radius = parameters[0], half_length = parameters[1], k = parameters[2];

    axibie_curve *curve;
    axibie_solver *solver;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, radius, half_length, -asin(1), asin(1)));
    check(axibie_create(&solver, "helmholtz-neumann-exterior"));
    check(axibie_add_body(solver, curve, NULL, NULL));
    check(axibie_set_real(solver, "wavenumber", k));
    check(axibie_set_real(solver, "tolerance", 1e-8));

    double *densities = solve_all_angles(solver, k);
    const int64_t length = query(solver, "length");
    printf("angle_deg,target_strength_db\n");
    for (int step = 0; step < n_angles; step++) {
        double d[3], far_field[2];
        direction(step, d);
        const double back[3] = {-d[0], -d[1], -d[2]};
        check(axibie_eval_far_field(solver, length, 1, densities + step * length, 1, back, far_field));
        printf("%d,%.6f\n", step * degrees_per_step, 20 * log10(hypot(far_field[0], far_field[1])));
    }

    free(densities);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return 0;
}
