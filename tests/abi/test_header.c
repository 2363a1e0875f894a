/* The header as plain C99, a whole job in C, and a null handle in every call. */
#include "axibie.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define assert_null_refused(call, name)                       \
    do {                                                      \
        assert_int_equal(call, AXIBIE_ERROR_ARGUMENT);        \
        assert_non_null(strstr(axibie_last_message(), name)); \
    } while (0)

static int unit_potential(int64_t count, const double *xyz, const double *normals, double *data, void *user) {
    (void)xyz, (void)normals, (void)user;
    for (int64_t i = 0; i < count; ++i) data[i] = 1;
    return 0;
}

static void sphere_from_c(void **state) {
    const double quarter_turn = 1.5707963267948966, target[3] = {0, 4, 0};
    axibie_curve *curve = NULL;
    axibie_solver *solver = NULL;
    int64_t length = 0;
    double u = 0;
    (void)state;
    assert_int_equal(axibie_curve_create(&curve), AXIBIE_OK);
    assert_int_equal(axibie_curve_add_arc(curve, 0, 0, 1, 1, -quarter_turn, quarter_turn), AXIBIE_OK);
    assert_int_equal(axibie_create(&solver, "laplace-dirichlet-exterior"), AXIBIE_OK);
    assert_null_refused(axibie_add_body(solver, NULL, NULL, NULL), "curve");
    assert_int_equal(axibie_add_body(solver, curve, NULL, NULL), AXIBIE_OK);
    axibie_curve_destroy(curve);
    assert_int_equal(axibie_adapt(solver, unit_potential, NULL), AXIBIE_OK);
    assert_int_equal(axibie_get_int(solver, "length", &length), AXIBIE_OK);

    double *values = malloc((size_t)length * sizeof *values);
    unit_potential(length, NULL, NULL, values, NULL);
    assert_int_equal(axibie_solve(solver, length, 1, values, values), AXIBIE_OK);
    assert_int_equal(axibie_eval(solver, length, 1, values, 1, target, &u, NULL), AXIBIE_OK);
    assert_true(u > 0.25 - 1e-10 && u < 0.25 + 1e-10);
    assert_string_equal(axibie_last_message(), "");
    free(values);
    axibie_destroy(solver);
}

static void version_has_three_numbers(void **state) {
    char rest = 0;
    (void)state;
    assert_int_equal(sscanf(axibie_version(), "%*u.%*u.%c", &rest), 1);
    assert_in_range(rest, '0', '9');
}

static void null_curves(void **state) {
    double x[2] = {0, 1};
    int64_t n = 0;
    char word[8];
    (void)state;
    assert_null_refused(axibie_curve_create(NULL), "curve");
    assert_null_refused(axibie_curve_add_line(NULL, 0, 0, 1, 1), "curve");
    assert_null_refused(axibie_curve_add_arc(NULL, 0, 0, 1, 1, 0, 1), "curve");
    assert_null_refused(axibie_curve_add_function(NULL, NULL, NULL, 0, 1), "null");
    assert_null_refused(axibie_curve_add_points(NULL, 2, x, x, 0), "curve");
    assert_null_refused(axibie_curve_add_file(NULL, "table.csv", NULL), "curve");
    assert_null_refused(axibie_curve_add_polygon_file(NULL, "table.csv", NULL), "curve");
    assert_null_refused(axibie_curve_close(NULL), "curve");
    assert_null_refused(axibie_curve_convert(NULL, "m"), "curve");
    assert_null_refused(axibie_curve_get_int(NULL, "segments", &n), "curve");
    assert_null_refused(axibie_curve_get_real(NULL, "area", x), "curve");
    assert_null_refused(axibie_curve_get_string(NULL, "columns", sizeof word, word), "curve");
    assert_null_refused(axibie_curve_get_corners(NULL, 0, NULL, NULL, NULL), "curve");
    axibie_curve_destroy(NULL);
}

static void null_solvers(void **state) {
    axibie_solver *solver = NULL;
    double x[3] = {0, 0, 1};
    int64_t n = 0;
    int changed = 0;
    char word[8];
    (void)state;
    assert_null_refused(axibie_create(NULL, "custom-real"), "solver");
    assert_null_refused(axibie_create(&solver, NULL), "problem");
    assert_null(solver);
    assert_null_refused(axibie_add_body(NULL, NULL, NULL, NULL), "solver");
    assert_null_refused(axibie_set_int(NULL, "panels", 1), "solver");
    assert_null_refused(axibie_set_real(NULL, "tolerance", 1e-3), "solver");
    assert_null_refused(axibie_set_string(NULL, "method", "fast"), "solver");
    assert_null_refused(axibie_get_int(NULL, "points", &n), "solver");
    assert_null_refused(axibie_get_real(NULL, "points", x), "solver");
    assert_null_refused(axibie_get_string(NULL, "method", sizeof word, word), "solver");
    assert_null_refused(axibie_get_body_int(NULL, 0, "points", &n), "solver");
    assert_null_refused(axibie_get_points(NULL, 1, x, NULL, NULL), "solver");
    assert_null_refused(axibie_get_labels(NULL, 1, &n, NULL), "solver");
    assert_null_refused(axibie_set_kernel(NULL, NULL, NULL), "solver");
    assert_null_refused(axibie_set_progress(NULL, NULL, NULL), "solver");
    assert_null_refused(axibie_setup(NULL), "solver");
    assert_null_refused(axibie_solve(NULL, 1, 1, x, x), "solver");
    assert_null_refused(axibie_refine(NULL, 1, 1, x, &changed), "solver");
    assert_null_refused(axibie_adapt(NULL, unit_potential, NULL), "solver");
    assert_null_refused(axibie_eval(NULL, 1, 1, x, 1, x, x, NULL), "solver");
    assert_null_refused(axibie_eval_surface(NULL, 1, 1, x, x, NULL), "solver");
    assert_null_refused(axibie_eval_flux(NULL, 1, 1, x, x), "solver");
    assert_null_refused(axibie_eval_far_field(NULL, 1, 1, x, 1, x, x), "solver");
    assert_null_refused(axibie_get_singular_values(NULL, 0, x, x + 1), "solver");
    assert_null_refused(axibie_write_vtk(NULL, "surface.vtk", 0, NULL), "solver");
    axibie_destroy(NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sphere_from_c),
        cmocka_unit_test(version_has_three_numbers),
        cmocka_unit_test(null_curves),
        cmocka_unit_test(null_solvers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
