/* Stands in for MATLAB, which exports a BLAS with 64-bit integers and an FFTW of its own, and then loads the library.
 * usage: poisoned_host LIBRARY sealed|captured */
#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "axibie.h"

static int capture_expected;

#define POISON(name)                                           \
    void name(void) {                                          \
        fputs("the host's " #name " was called\n", stderr);    \
        _Exit(capture_expected ? EXIT_SUCCESS : EXIT_FAILURE); \
    }

POISON(dgetrf_)
POISON(zgetrf_)
POISON(dgetrs_)
POISON(zgetrs_)
POISON(dgemm_)
POISON(cblas_dgemm)
POISON(cblas_zgemm)
POISON(LAPACKE_dgetrf_work)
POISON(openblas_set_num_threads)
POISON(fftw_destroy_plan)

static void *library;

static void *find(const char *name) {
    void *symbol = dlsym(library, name);
    if (symbol == NULL) {
        fprintf(stderr, "%s\n", dlerror());
        exit(EXIT_FAILURE);
    }
    return symbol;
}

#define FUNCTION(name) (__extension__(__typeof__(name) *) find(#name))
#define CALL(name, ...) check(FUNCTION(name)(__VA_ARGS__))

static void check(int status) {
    if (status == AXIBIE_OK) return;
    fprintf(stderr, "%s\n", FUNCTION(axibie_last_message)());
    exit(EXIT_FAILURE);
}

/* |u(0, 0, 2)| outside the unit sphere with u = 1 on it: 1/2 for Laplace and for Helmholtz. */
static double field_of_unit_data(const char *problem, int is_complex) {
    axibie_curve *curve = NULL;
    axibie_solver *solver = NULL;
    CALL(axibie_curve_create, &curve);
    CALL(axibie_curve_add_arc, curve, 0, 0, 1, 1, -acos(0), acos(0));
    CALL(axibie_create, &solver, problem);
    CALL(axibie_add_body, solver, curve, NULL, NULL);
    if (is_complex) CALL(axibie_set_real, solver, "wavenumber", 1);
    CALL(axibie_set_int, solver, "panels", 8);
    CALL(axibie_set_int, solver, "n_theta", 8);
    CALL(axibie_setup, solver);

    int64_t length = 0;
    CALL(axibie_get_int, solver, "length", &length);
    double *density = calloc((size_t)length, sizeof *density);
    for (int64_t i = 0; i < length; i += 1 + is_complex) density[i] = 1;
    const double target[3] = {0, 0, 2};
    double u[2] = {0, 0};
    CALL(axibie_solve, solver, length, 1, density, density);
    CALL(axibie_eval, solver, length, 1, density, 1, target, u, NULL);

    free(density);
    FUNCTION(axibie_destroy)(solver);
    FUNCTION(axibie_curve_destroy)(curve);
    return hypot(u[0], u[1]);
}

int main(int argc, char **argv) {
    if (argc != 3) return EXIT_FAILURE;
    capture_expected = strcmp(argv[2], "captured") == 0;
    library = dlopen(argv[1], RTLD_NOW | RTLD_LOCAL);
    if (library == NULL) {
        fprintf(stderr, "%s\n", dlerror());
        return EXIT_FAILURE;
    }
    const double laplace = field_of_unit_data("laplace-dirichlet-exterior", 0);
    const double helmholtz = field_of_unit_data("helmholtz-dirichlet-exterior", 1);
    const int is_right = fabs(laplace - 0.5) < 1e-9 && fabs(helmholtz - 0.5) < 1e-9;
    const int is_hidden = dlsym(library, "dgetrf_") == NULL && dlsym(library, "fftw_destroy_plan") == NULL;
    printf("Laplace %.12f, Helmholtz %.12f, BLAS %s\n", laplace, helmholtz, is_hidden ? "hidden" : "visible");
    return is_right && is_hidden && !capture_expected ? EXIT_SUCCESS : EXIT_FAILURE;
}
