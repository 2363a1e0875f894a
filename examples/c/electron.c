/* electron.c: traces an electron through a spherical capacitor, asking for the field one point at a time. The field
 * falls as 1 / R^2, so the exact path is Kepler's ellipse. Units are SI, and the electron is not relativistic. */
#include <axibie.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* The error of the Runge-Kutta steps falls as their fourth power, and this many bring it below the tolerance. */
enum { n_orbits = 3, steps_per_orbit = 4000, steps_per_row = 1000 };

static const double inner_radius = 0.05, outer_radius = 0.1, inner_volts = 100; /* the outer sphere is grounded */
static const double e_over_m = 1.75882001076e11;

/* The ellipse comes within 3 mm of each sphere. It starts nearest the centre, on the x axis, and its plane is tilted.
 */
static const double nearest = 0.053, farthest = 0.097, tilt = 1;

struct electron {
    double x[3], v[3];
};

static void check(int status) {
    if (status != AXIBIE_OK) fprintf(stderr, "%s\n", axibie_last_message());
    if (status < 0) exit(EXIT_FAILURE);
}

static axibie_solution *solve_capacitor(void) {
    axibie_solver *solver;
    axibie_solution *solution;
    const double radii[2] = {inner_radius, outer_radius};
    check(axibie_create(&solver, "laplace-dirichlet-interior")); /* of nested bodies, the space between them */
    for (int body = 0; body < 2; body++) {
        axibie_curve *curve;
        check(axibie_curve_create(&curve));
        check(axibie_curve_add_arc(curve, 0, 0, radii[body], radii[body], -asin(1), asin(1)));
        check(axibie_add_body(solver, curve, NULL, NULL));
        axibie_curve_destroy(curve);
    }
    check(axibie_set_value(solver, 0, "0", 1, &inner_volts));
    check(axibie_run(solver, &solution));
    axibie_destroy(solver);
    return solution;
}

/* dx/dt = v and dv/dt = (e / m) grad u. Inside an electrode the gradient is NaN, with a warning. */
static struct electron rate_of_change(const axibie_solution *solution, struct electron now) {
    struct electron rate;
    double gradient[3];
    check(axibie_solution_eval(solution, "gradient", 1, now.x, 3, gradient));
    for (int i = 0; i < 3; i++) {
        rate.x[i] = now.v[i];
        rate.v[i] = e_over_m * gradient[i];
    }
    return rate;
}

static struct electron advanced(struct electron now, struct electron rate, double time) {
    for (int i = 0; i < 3; i++) {
        now.x[i] += time * rate.x[i];
        now.v[i] += time * rate.v[i];
    }
    return now;
}

static struct electron runge_kutta_step(const axibie_solution *solution, struct electron now, double dt) {
    const struct electron k1 = rate_of_change(solution, now);
    const struct electron k2 = rate_of_change(solution, advanced(now, k1, dt / 2));
    const struct electron k3 = rate_of_change(solution, advanced(now, k2, dt / 2));
    const struct electron k4 = rate_of_change(solution, advanced(now, k3, dt));
    return advanced(advanced(advanced(advanced(now, k1, dt / 6), k2, dt / 3), k3, dt / 3), k4, dt / 6);
}

/* From the exact position after so many orbits. Kepler's equation is E - eccentricity sin E = 2 pi orbits. */
static double distance_from_exact(const double x[3], double orbits) {
    const double eccentricity = (farthest - nearest) / (farthest + nearest), mean_anomaly = 2 * acos(-1) * orbits;
    double anomaly = mean_anomaly;
    /* Each pass multiplies the error by the eccentricity or less, and 0.3^40 is far below rounding. */
    for (int pass = 0; pass < 40; pass++) anomaly = mean_anomaly + eccentricity * sin(anomaly);
    const double along = (nearest + farthest) / 2 * (cos(anomaly) - eccentricity);
    const double across = sqrt(nearest * farthest) * sin(anomaly);
    return hypot(x[0] - along, hypot(x[1] - across * cos(tilt), x[2] - across * sin(tilt)));
}

int main(void) {
    axibie_solution *solution = solve_capacitor();

    /* The exact acceleration is mu / R^2, which gives the period and the speed at the start. */
    const double mu = e_over_m * inner_volts * inner_radius * outer_radius / (outer_radius - inner_radius);
    const double semi_axis = (nearest + farthest) / 2, speed = sqrt(mu * (2 / nearest - 1 / semi_axis));
    const double dt = 2 * acos(-1) * sqrt(pow(semi_axis, 3) / mu) / steps_per_orbit;

    struct electron electron = {{nearest, 0, 0}, {0, speed * cos(tilt), speed * sin(tilt)}};
    double largest_error = 0;
    printf("%16s %16s %16s %16s\n", "t (ns)", "x (mm)", "y (mm)", "z (mm)");
    for (int step = 1; step <= n_orbits * steps_per_orbit; step++) {
        electron = runge_kutta_step(solution, electron, dt);
        const double *x = electron.x, error = distance_from_exact(x, (double)step / steps_per_orbit);
        if (error > largest_error || isnan(error)) largest_error = error;
        if (step % steps_per_row == 0)
            printf("%16.10f %16.10f %16.10f %16.10f\n", 1e9 * step * dt, 1e3 * x[0], 1e3 * x[1], 1e3 * x[2]);
    }
    printf("largest distance from Kepler's orbit: %.1e mm\n", 1e3 * largest_error);

    axibie_solution_destroy(solution);
    return 0;
}
