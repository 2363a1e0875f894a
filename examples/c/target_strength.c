/* target_strength.c: the echo of a rigid spheroid against the angle of incidence, as CSV. One set-up serves all angles.
 *     usage: target_strength [RADIUS HALF_LENGTH WAVENUMBER]
 * The default is the spheroid of Jech et al. (2015, JASA 138:3742), in metres, at 38 kHz in sea water. */
#include <axibie.h>
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { n_angles = 46, degrees_per_step = 2 };

/* The incident wave exp(ik d . x). */
struct wave {
    double k, d[3];
};

static void check(int status) {
    if (status != AXIBIE_OK) fprintf(stderr, "%s\n", axibie_last_message());
    if (status < 0) exit(EXIT_FAILURE);
}

static double dot(const double *a, const double *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

/* On a rigid body the scattered wave cancels the normal derivative of the incident one, to which user points. */
static int rigid_data(int64_t count, const double *xyz, const double *normals, double *data, void *user) {
    const struct wave *wave = user;
    double complex *values = (double complex *)data;
    for (int64_t i = 0; i < count; i++)
        values[i] = -I * wave->k * dot(wave->d, normals + 3 * i) * cexp(I * wave->k * dot(wave->d, xyz + 3 * i));
    return 0;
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
    axibie_solution *solution;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, radius, half_length, -asin(1), asin(1)));
    check(axibie_create(&solver, "helmholtz-neumann-exterior"));
    check(axibie_add_body(solver, curve, NULL, NULL));
    check(axibie_set_real(solver, "wavenumber", k));
    check(axibie_set_real(solver, "tolerance", 1e-8));

    /* Each angle from the axis is one load. */
    struct wave waves[n_angles];
    for (int step = 0; step < n_angles; step++) {
        const double angle = step * degrees_per_step * acos(-1) / 180;
        waves[step] = (struct wave){k, {sin(angle), 0, cos(angle)}};
        check(axibie_set_function(solver, step, NULL, rigid_data, &waves[step]));
    }
    check(axibie_run(solver, &solution));

    printf("angle_deg,target_strength_db\n");
    for (int step = 0; step < n_angles; step++) {
        const double *d = waves[step].d, back[3] = {-d[0], -d[1], -d[2]};
        double complex far_fields[n_angles]; /* of every load, in this one direction */
        check(axibie_solution_eval(solution, "far-field", 1, back, 2 * n_angles, (double *)far_fields));
        printf("%d,%.6f\n", step * degrees_per_step, 20 * log10(cabs(far_fields[step])));
    }

    axibie_solution_destroy(solution);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return 0;
}
