/* lens.c: an einzel lens of three thin tubes, of radius 1 and length 2, with gaps of 0.4. Prints the capacitance
 * matrix, and the potential and field on the axis with the middle tube at potential 1 and the others grounded. */
#include <axibie.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { n_tubes = 3, n_stations = 11 };

static const double radius = 1, tube_length = 2, gap = 0.4;
static const char *const names[n_tubes] = {"0", "1", "2"}; /* in the order that the bodies are added */

static void check(int status) {
    if (status != AXIBIE_OK) fprintf(stderr, "%s\n", axibie_last_message());
    if (status < 0) exit(EXIT_FAILURE);
}

int main(void) {
    axibie_curve *tube;
    axibie_solver *solver;
    axibie_solution *units, *lens;
    check(axibie_curve_create(&tube));
    check(axibie_curve_add_line(tube, radius, -tube_length / 2, radius, tube_length / 2));
    check(axibie_create(&solver, "laplace-dirichlet-exterior"));
    for (int j = 0; j < n_tubes; j++) {
        const double origin[3] = {0, 0, (j - 1) * (tube_length + gap)};
        check(axibie_add_body(solver, tube, origin, NULL));
    }
    check(axibie_set_int(solver, "n_theta", 1)); /* nothing depends on the angle */

    /* Load j has tube j at potential 1. */
    const double one = 1;
    for (int j = 0; j < n_tubes; j++) check(axibie_set_value(solver, j, names[j], 1, &one));
    check(axibie_run(solver, &units));

    printf("capacitance matrix, C / (4 pi eps0)\n");
    for (int i = 0; i < n_tubes; i++) {
        double charges[n_tubes];
        check(axibie_solution_get(units, "charge", names[i], n_tubes, charges));
        for (int j = 0; j < n_tubes; j++) printf(" %15.11f", charges[j] / (4 * acos(-1)));
        printf("\n");
    }

    /* Any potentials are a sum of those loads, and need no new solve. */
    const double potentials[n_tubes] = {0, 1, 0};
    check(axibie_solution_combine(units, n_tubes, potentials, &lens));
    printf("%5s %15s %15s\n", "z", "potential", "E_z");
    for (int i = 0; i < n_stations; i++) {
        double station[3] = {0, 0, 0.5 * i}, potential, gradient[3];
        check(axibie_solution_eval(lens, "field", 1, station, 1, &potential));
        check(axibie_solution_eval(lens, "gradient", 1, station, 3, gradient));
        printf("%5.1f %15.11f %15.11f\n", station[2], potential, -gradient[2]);
    }

    axibie_solution_destroy(lens);
    axibie_solution_destroy(units);
    axibie_destroy(solver);
    axibie_curve_destroy(tube);
    return 0;
}
