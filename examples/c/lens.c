/* lens.c: an einzel lens of three thin tubes, of radius 1 and length 2, with gaps of 0.4. Prints the capacitance
 * matrix, and the potential and field on the axis with the middle tube at potential 1 and the others grounded. */
#include <axibie.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { n_tubes = 3, n_stations = 11 };

static const double radius = 1, tube_length = 2, gap = 0.4;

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

/* Right-hand side j has tube j at potential 1. Refines until all three are resolved, and returns their densities. */
static double *solve_unit_potentials(axibie_solver *solver) {
    for (;;) {
        const int64_t n = query(solver, "points");
        double *values = allocate(n * n_tubes);
        for (int64_t j = 0; j < n_tubes; j++) {
            int64_t first, count;
            check(axibie_get_body_int(solver, j, "first_point", &first));
            check(axibie_get_body_int(solver, j, "points", &count));
            for (int64_t i = first; i < first + count; i++) values[j * n + i] = 1;
        }
        check(axibie_setup(solver));
        if (!solve_or_refine(solver, n, n_tubes, values)) return values;
        free(values);
    }
}

int main(void) {
    axibie_curve *tube;
    axibie_solver *solver;
    check(axibie_curve_create(&tube));
    check(axibie_curve_add_line(tube, radius, -tube_length / 2, radius, tube_length / 2));
    check(axibie_create(&solver, "laplace-dirichlet-exterior"));
    for (int j = 0; j < n_tubes; j++) {
        const double origin[3] = {0, 0, (j - 1) * (tube_length + gap)};
        check(axibie_add_body(solver, tube, origin, NULL));
    }
    check(axibie_set_int(solver, "n_theta", 1)); /* nothing depends on the angle */

    double *densities = solve_unit_potentials(solver);
    const int64_t n = query(solver, "length");

    double fluxes[n_tubes][n_tubes];
    check(axibie_eval_flux(solver, n, n_tubes, densities, &fluxes[0][0]));
    printf("capacitance matrix, C / (4 pi eps0)\n");
    for (int i = 0; i < n_tubes; i++) {
        for (int j = 0; j < n_tubes; j++) printf(" %15.11f", -fluxes[j][i] / (4 * acos(-1)));
        printf("\n");
    }

    double stations[n_stations][3] = {{0}}, potential[n_stations], gradient[n_stations][3];
    for (int i = 0; i < n_stations; i++) stations[i][2] = 0.5 * i;
    check(axibie_eval(solver, n, 1, densities + n, n_stations, &stations[0][0], potential, &gradient[0][0]));
    printf("%5s %15s %15s\n", "z", "potential", "E_z");
    for (int i = 0; i < n_stations; i++)
        printf("%5.1f %15.11f %15.11f\n", stations[i][2], potential[i], -gradient[i][2]);

    free(densities);
    axibie_destroy(solver);
    axibie_curve_destroy(tube);
    return 0;
}
