/* settling.c: a spheroid of semi-axes 1 and 4 sinks under a weight of 100, in oil of viscosity 2. Tilted, it glides. */
#include <axibie.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void check(int status) {
    if (status != AXIBIE_OK) fprintf(stderr, "%s\n", axibie_last_message());
    if (status < 0) exit(EXIT_FAILURE);
}

int main(void) {
    axibie_curve *curve;
    axibie_solver *model;
    const double weight[3] = {0, 0, -100};
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 1, 4, -asin(1), asin(1)));

    check(axibie_create(&model, "stokes"));
    check(axibie_add_surface(model, "grain", curve, NULL, NULL));
    check(axibie_set_string(model, "grain.condition", "free"));
    check(axibie_add_region(model, "oil", NULL));
    check(axibie_set_real(model, "oil.viscosity", 2));
    check(axibie_set_value(model, 0, "grain", 3, weight));

    puts("tilt  sideways    down");
    for (int degrees = 0; degrees <= 90; degrees += 30) {
        const double tilt = degrees * asin(1) / 90, axis[3] = {sin(tilt), 0, cos(tilt)};
        axibie_solution *solution;
        double motion[6];
        check(axibie_move(model, "grain", NULL, axis));
        check(axibie_run(model, &solution));
        check(axibie_solution_get(solution, "motion", "grain", 6, motion));
        printf("%4d  %.8f  %.8f\n", degrees, fabs(motion[0]), -motion[2]);
        axibie_solution_destroy(solution);
    }
    axibie_destroy(model);
    axibie_curve_destroy(curve);
    return 0;
}
