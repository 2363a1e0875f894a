/* radar_echo.c: the radar cross section of a metal sphere of radius 1, divided by pi, at three frequencies. */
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
    const double wave[6] = {0, 0, 1, 1, 0, 0}, back[3] = {0, 0, -1};
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 1, 1, -asin(1), asin(1)));

    check(axibie_create(&model, "maxwell"));
    check(axibie_add_surface(model, "ball", curve, NULL, NULL));
    check(axibie_set_string(model, "ball.condition", "conductor"));
    check(axibie_add_region(model, "air", NULL));
    check(axibie_add_source(model, 0, "plane-wave", 6, wave));

    puts("k  echo");
    for (int k = 1; k <= 3; ++k) {
        axibie_solution *solution;
        double pattern[6], power = 0;
        check(axibie_set_real(model, "wavenumber", k));
        check(axibie_run(model, &solution));
        check(axibie_solution_eval(solution, "far-field", 1, back, 6, pattern));
        for (int part = 0; part < 6; ++part) power += pattern[part] * pattern[part];
        printf("%d  %.8f\n", k, 4 * power); /* 4 pi |F|^2 over pi */
        axibie_solution_destroy(solution);
    }
    axibie_destroy(model);
    axibie_curve_destroy(curve);
    return 0;
}
