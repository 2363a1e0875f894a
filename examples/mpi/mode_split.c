/* mode_split.c: the azimuthal modes shared among MPI ranks, for a grounded unit sphere near a unit point charge.
 * Every rank has all the data and the same grid, and solves its own modes. Their results add up to the whole. */
#include <axibie.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

static const double charge[3] = {1.5, 0.5, 1};

static void check(int status) {
    if (status != AXIBIE_OK) fprintf(stderr, "%s\n", axibie_last_message());
    if (status < 0) MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
}

static int boundary_values(int64_t count, const double *xyz, const double *normals, double *u, void *user) {
    for (int64_t i = 0; i < count; i++) {
        const double *x = xyz + 3 * i;
        u[i] = -1 / hypot(hypot(x[0] - charge[0], x[1] - charge[1]), x[2] - charge[2]);
    }
    return 0;
}

int main(int argc, char **argv) {
    /* The library's threads never call MPI. */
    int provided, rank, ranks;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    axibie_curve *curve;
    axibie_solver *solver;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 1, 1, -asin(1), asin(1)));
    check(axibie_create(&solver, "laplace-dirichlet-exterior"));
    check(axibie_add_body(solver, curve, NULL, NULL));
    check(axibie_set_int(solver, "mode_stride", ranks));
    check(axibie_set_int(solver, "mode_offset", rank));
    check(axibie_adapt(solver, boundary_values, NULL));

    int64_t n;
    check(axibie_get_int(solver, "points", &n));
    double *xyz = malloc(3 * n * sizeof *xyz), *density = malloc(n * sizeof *density);
    check(axibie_get_points(solver, n, xyz, NULL, NULL));
    boundary_values(n, xyz, NULL, density, NULL);
    check(axibie_solve(solver, n, 1, density, density));

    double target[3] = {1, 1, 0.5}, part, whole;
    check(axibie_eval(solver, n, 1, density, 1, target, &part, NULL));
    MPI_Allreduce(&part, &whole, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    printf("rank %d: %lld points, part %.12f of u = %.12f\n", rank, (long long)n, part, whole);

    free(xyz);
    free(density);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    MPI_Finalize();
    return 0;
}
