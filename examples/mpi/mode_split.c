/* mode_split.c: the azimuthal modes shared among MPI ranks, for a grounded unit sphere near a unit point charge.
 * Every rank has all the data and the same grid, and solves its own modes. Their fields add up to the whole. The
 * peak of the induced field does not, so for that the shares are merged. */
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

static void *allocate(size_t count, size_t size) {
    void *array = calloc(count, size);
    if (array != NULL) return array;
    fprintf(stderr, "out of memory\n");
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    exit(EXIT_FAILURE);
}

/* Each rank in turn sends its share as bytes, so that every rank gets the whole solution. */
static axibie_solution *gather_and_merge(const axibie_solution *share, int rank, int ranks) {
    axibie_solution **shares = allocate(ranks, sizeof(axibie_solution *)), *whole;
    for (int sender = 0; sender < ranks; sender++) {
        int64_t size = 0;
        if (rank == sender) check(axibie_solution_get_int(share, "bytes", &size));
        MPI_Bcast(&size, 1, MPI_INT64_T, sender, MPI_COMM_WORLD);
        char *bytes = allocate(size, 1);
        if (rank == sender) check(axibie_solution_save_bytes(share, size, bytes));
        MPI_Bcast(bytes, (int)size, MPI_BYTE, sender, MPI_COMM_WORLD); /* MPI counts in an int: under 2 GB */
        check(axibie_solution_load_bytes(&shares[sender], size, bytes));
        free(bytes);
    }
    check(axibie_solution_merge(ranks, (const axibie_solution *const *)shares, &whole));
    for (int sender = 0; sender < ranks; sender++) axibie_solution_destroy(shares[sender]);
    free(shares);
    return whole;
}

int main(int argc, char **argv) {
    /* The library's threads never call MPI. */
    int provided, rank, ranks;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    axibie_curve *curve;
    axibie_solver *solver;
    axibie_solution *share;
    check(axibie_curve_create(&curve));
    check(axibie_curve_add_arc(curve, 0, 0, 1, 1, -asin(1), asin(1)));
    check(axibie_create(&solver, "laplace-dirichlet-exterior"));
    check(axibie_add_body(solver, curve, NULL, NULL));
    check(axibie_set_int(solver, "mode_stride", ranks));
    check(axibie_set_int(solver, "mode_offset", rank));
    check(axibie_set_function(solver, 0, NULL, boundary_values, NULL));
    check(axibie_run(solver, &share));

    double target[3] = {1, 1, 0.5}, part, u;
    check(axibie_solution_eval(share, "field", 1, target, 1, &part));
    MPI_Allreduce(&part, &u, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);

    double peak[4];
    axibie_solution *whole = gather_and_merge(share, rank, ranks);
    check(axibie_solution_get(whole, "peak-gradient", NULL, 4, peak));

    int64_t n;
    check(axibie_solution_get_int(share, "points", &n));
    printf("rank %d: %lld points, part %.12f of u = %.12f, peak %.12f\n", rank, (long long)n, part, u, peak[0]);

    axibie_solution_destroy(whole);
    axibie_solution_destroy(share);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    MPI_Finalize();
    return 0;
}
