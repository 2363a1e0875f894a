/* ground_plane.c: a model of a unit sphere that is lowered towards a grounded plane, in oil of permittivity 2.2. */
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
    const double one = 1;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 1, 1, -asin(1), asin(1)));

    check(axibie_create(&model, "laplace"));
    check(axibie_add_surface(model, "ball", curve, NULL, NULL));
    check(axibie_set_string(model, "ball.condition", "dirichlet"));
    check(axibie_add_plane(model, "ground", 0));
    check(axibie_set_string(model, "ground.condition", "dirichlet"));
    check(axibie_add_region(model, "oil", NULL));
    check(axibie_set_real(model, "oil.coefficient", 2.2));
    check(axibie_set_value(model, 0, "ball", 1, &one));

    puts("gap   capacitance");
    for (int step = 0; step < 3; step++) {
        const double gap = ldexp(1, -step), centre[3] = {0, 0, 1 + gap};
        axibie_solution *solution;
        double charge;
        check(axibie_move(model, "ball", centre, NULL));
        check(axibie_run(model, &solution));
        check(axibie_solution_get(solution, "charge", "ball", 1, &charge));
        printf("%.2f  %.8f\n", gap, charge);
        axibie_solution_destroy(solution);
    }
    axibie_destroy(model);
    axibie_curve_destroy(curve);
    return 0;
}
