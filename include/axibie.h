/* axibie: boundary integral equations on bodies of revolution.
 *
 * Conventions
 *  - A call returns AXIBIE_OK, a negative error or a positive warning; axibie_last_message() explains the last two.
 *    After an error the handle is as it was. After a warning the output is usable.
 *  - The caller owns every array, and the library keeps none.
 *  - `length` is the number of doubles in one right-hand side: the query "length". Right-hand sides follow each other
 *    in memory, complex values are interleaved, and points are xyz(3, count).
 *  - Different handles may be used from different threads at once. After set-up, so may one solver's solve, eval and
 *    get calls, and a solution's calls at any time.
 *  - Callbacks run on the calling thread, and a non-zero return cancels the call. They may query the handle that
 *    called them, but not change or destroy it.
 */
#ifndef AXIBIE_H
#define AXIBIE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum axibie_status {
    AXIBIE_OK = 0,

    AXIBIE_WARNING_UNRESOLVED = 1,      /* the panels or the angles are too few for the tolerance */
    AXIBIE_WARNING_OUTSIDE_DOMAIN = 2,  /* some targets lie outside the domain, and their results are NaN */
    AXIBIE_WARNING_ILL_CONDITIONED = 3, /* the equation is nearly singular, or rounding exceeds the tolerance */
    AXIBIE_WARNING_NOT_CONVERGED = 4,   /* the iteration between bodies stopped short of the tolerance */
    AXIBIE_WARNING_NEAR_CORNER = 5,     /* some results lie too close to an edge, tip or jump in curvature */

    AXIBIE_ERROR_ARGUMENT = -1,    /* a null pointer, a wrong length, a NaN or a value out of range */
    AXIBIE_ERROR_KEY = -2,         /* no such problem, option or query */
    AXIBIE_ERROR_STATE = -3,       /* a call out of order */
    AXIBIE_ERROR_GEOMETRY = -4,    /* a curve or an arrangement of bodies that has no meaning */
    AXIBIE_ERROR_MEMORY = -5,      /* more memory than there is, or than "memory_limit" allows */
    AXIBIE_ERROR_FILE = -6,        /* a file that cannot be read, understood or written */
    AXIBIE_ERROR_CANCELLED = -7,   /* a callback returned non-zero */
    AXIBIE_ERROR_UNSUPPORTED = -8, /* a request that has no meaning for this problem */
    AXIBIE_ERROR_SINGULAR = -9,    /* a matrix that is exactly singular */
    AXIBIE_ERROR_INTERNAL = -10    /* a fault in the library */
};

/* The calling thread's message for its last call that returned a status; empty after AXIBIE_OK. */
const char *axibie_last_message(void);
/* "major.minor.patch" */
const char *axibie_version(void);

/* ---- Curves ----
 * A generating curve lies in the half plane r >= 0, as segments joined end to end, each in either direction. It bounds
 * a solid if it is a loop or has both ends on the axis, and is an open sheet otherwise. Corners are found from the
 * tangents. Each axibie_curve_add call adds one segment, numbered from 0. */

typedef struct axibie_curve axibie_curve;

/* Writes out = {r, z, dr/dt, dz/dt}. */
typedef int (*axibie_curve_fn)(double t, double out[4], void *user);

int axibie_curve_create(axibie_curve **curve);
int axibie_curve_add_line(axibie_curve *curve, double r0, double z0, double r1, double z1);
/* r = rc + a cos t and z = zc + b sin t, for t from t0 to t1. */
int axibie_curve_add_arc(axibie_curve *curve, double rc, double zc, double a, double b, double t0, double t1);
/* Samples fn to rounding during this call, and does not keep it. */
int axibie_curve_add_function(axibie_curve *curve, axibie_curve_fn fn, void *user, double t0, double t1);
/* A spline through the points, broken where they turn by more than corner_angle radians; 0 gives a polygon. */
int axibie_curve_add_points(axibie_curve *curve, int64_t count, const double *r, const double *z, double corner_angle);
/* A spline through a text table. columns is like "z,r", "z,-,-,r" or "z,d" (a diameter), or NULL to infer it.
 * The path may be a pipe or "/dev/stdin". A table that names another unit than the curve's is converted to that. */
int axibie_curve_add_file(axibie_curve *curve, const char *path, const char *columns);
/* The same, with straight lines from row to row. */
int axibie_curve_add_polygon_file(axibie_curve *curve, const char *path, const char *columns);
/* Makes a solid of a sheet. Ends that come back to each other, far from the axis, are joined by a line into a ring.
 * Otherwise each end that is off the axis gets a flat cap. Each line is a segment of its own. */
int axibie_curve_close(axibie_curve *curve);
/* Rescales the curve from the query "unit" to another unit of length, such as "m", "mm" or "in". axibie_add_body
 * refuses a curve whose unit differs from that of an earlier body. */
int axibie_curve_convert(axibie_curve *curve, const char *unit);

/* A curve as bytes that are the same on every machine, and that every later release loads. size is the integer query
 * "bytes". Neither that query nor these calls check the curve, so it may be unfinished. Loading makes a new curve, and
 * leaves NULL after an error. */
int axibie_curve_save_bytes(const axibie_curve *curve, int64_t size, void *bytes);
int axibie_curve_load_bytes(axibie_curve **curve, int64_t size, const void *bytes);

/* Queries, which first check the curve as axibie_add_body does.
 * Integers: "segments", "corners" (edges and conical tips), "closed" (1 for a solid), "table_rows" (of the last file).
 * Reals: "arc_length", "area" (one face of a sheet), "volume" (0 for a sheet), "r_max", "z_min", "z_max".
 * Strings: "columns" (how the last file was read, like "z,-,r"; empty if there was none),
 *          "unit" (of length, like "mm"; empty if no table named one),
 *          "closure" (what axibie_curve_close added: "none", "caps" or "join"). */
int axibie_curve_get_int(const axibie_curve *curve, const char *key, int64_t *value);
int axibie_curve_get_real(const axibie_curve *curve, const char *key, double *value);
/* Writes at most capacity bytes, the closing NUL included, and refuses a buffer that is too short. */
int axibie_curve_get_string(const axibie_curve *curve, const char *key, int64_t capacity, char *value);
/* count is the query "corners". angles are those inside the solid, in radians; any array may be NULL. */
int axibie_curve_get_corners(const axibie_curve *curve, int64_t count, double *r, double *z, double *angles);
/* NULL is allowed. */
void axibie_curve_destroy(axibie_curve *curve);

/* ---- Problems ----
 *   problem                                        data at each point
 *   laplace-dirichlet-interior, -exterior          u
 *   laplace-neumann-interior, -exterior            du/dn; inside, u is fixed up to a constant and a net flux is refused
 *   helmholtz-dirichlet-interior, -exterior        u, complex; outgoing waves go as exp(ikR) / R
 *   helmholtz-neumann-interior, -exterior          du/dn, complex
 *   laplace-transmission, helmholtz-transmission   all of u_out - u_in, then all of du_out/dn - contrast du_in/dn
 *   custom-real, custom-complex                    f in diagonal s(x) + integral of k(x, y) s(y) dA(y) = f(x)
 * Nested bodies alternate: the interior is what lies inside an odd number of them, and the exterior is the rest. */

typedef struct axibie_solver axibie_solver;

int axibie_create(axibie_solver **solver, const char *problem);
/* Copies the curve, with its z axis along `axis` from `origin`. NULL stands for (0, 0, 0) and (0, 0, 1). */
int axibie_add_body(axibie_solver *solver, const axibie_curve *curve, const double *origin, const double *axis);
/* NULL is allowed. */
void axibie_destroy(axibie_solver *solver);

/* Options. Changing one, or adding a body, undoes set-up. A real option may be set as an integer.
 *   "tolerance"                     real      relative accuracy, 1e-15 to 0.1; 1e-10 by default
 *   "panels"                        integer   fixes each body's number of panels; by default the solver chooses
 *   "order"                         integer   nodes in a panel, 2 to 32; by default it follows the tolerance
 *   "n_theta"                       integer   fixes the number of angles; by default the solver chooses
 *   "method"                        string    "auto" (the default), "dense" or "fast"
 *   "formulation"                   string    "auto" (the default), "double-layer" or "single-layer"
 *   "wavenumber", "wavenumber_imag"               real   k in the domain; for transmission, outside
 *   "inner_wavenumber", "inner_wavenumber_imag"   real   k inside, for transmission
 *   "contrast"                      real      eps_in / eps_out or rho_out / rho_in; 1 by default
 *   "diagonal"                      real      for custom problems; 1 by default
 *   "kernel"                        string    for custom problems: "singular" (the default) or "smooth"
 *   "threads"                       integer   by default the cores that the process may use
 *   "memory_limit"                  integer   bytes; by default what the process may use
 *   "mode_offset", "mode_stride"    integer   solve and evaluate only the modes with |n| % stride = offset
 * These two leave set-up alone:
 *   "surface_margin"                real      a target this far outside the domain is on the surface; 0 by default
 *   "scout_points"                  integer   on each body, where data functions are scouted for narrow features;
 *                                             0 for none, and by default about 50,000 (fewer among many bodies) */
int axibie_set_int(axibie_solver *solver, const char *key, int64_t value);
int axibie_set_real(axibie_solver *solver, const char *key, double value);
int axibie_set_string(axibie_solver *solver, const char *key, const char *value);

/* Queries: every option ("panels" and "n_theta" give the largest that any body has), and the following.
 * An integer may be fetched as a real.
 * Integers: "points", "nodes", "bodies", "length", "complex" (1 if values are), "components" (data at each point),
 *           "memory" (bytes at the peak of set-up and solve, forecast), "iterations" (of the last solve),
 *           "factorizations" (how many different ones the bodies share), "factorizations_kept" (how many of those the
 *           last set-up took over from the one before), "loads",
 *           "setups" and "solves" (how many the handle has made).
 * Reals:    "error_estimate" (of the last solve), and the seconds of the last set-up and solve: "time_setup", with its
 *           parts "time_compress", "time_assemble" and "time_factor"; "time_solve", with "time_fft" and "time_apply".
 * Strings:  "problem", "method_used" ("dense" or "fast", after set-up). */
int axibie_get_int(axibie_solver *solver, const char *key, int64_t *value);
int axibie_get_real(axibie_solver *solver, const char *key, double *value);
int axibie_get_string(axibie_solver *solver, const char *key, int64_t capacity, char *value);
/* Of one body, from 0: "panels", "nodes", "n_theta", "points", "first_point". */
int axibie_get_body_int(axibie_solver *solver, int64_t body, const char *key, int64_t *value);

/* The grid, available before set-up: body after body, node after node, with the angle 2 pi j / n_theta fastest.
 * count is the query "points". Normals point out of the body, weights integrate over the surface, and any array may
 * be NULL. */
int axibie_get_points(axibie_solver *solver, int64_t count, double *xyz, double *normals, double *weights);
int axibie_get_labels(axibie_solver *solver, int64_t count, int64_t *body, int64_t *segment);

/* For custom problems: any kernel that rotation about the axis leaves unchanged, count values at a time.
 * difference is x - y, free of cancellation, and normal_x is zero off the surface. The callback is kept. */
typedef int (*axibie_kernel_fn)(int64_t count, const double *x, const double *difference, const double *normal_x,
                                const double *normal_y, double *values, void *user);
int axibie_set_kernel(axibie_solver *solver, axibie_kernel_fn kernel, void *user);

/* Called as work advances, with the phase ("refine", "compress", "assemble", "factor", "couple", "solve", "iterate" or
 * "evaluate") and the fraction of it that is done. The callback is kept, and NULL removes it. */
typedef int (*axibie_progress_fn)(const char *phase, double fraction, void *user);
int axibie_set_progress(axibie_solver *solver, axibie_progress_fn progress, void *user);

/* ---- Models ----
 * The problems "laplace", "helmholtz", "stokes" and "maxwell" are models: named surfaces that divide space into
 * regions, with a condition for each surface and a material for each region. Only named regions hold a field, and a
 * stretch of surface that meets none is dropped. A model is solved by axibie_run, takes the usual options, and refuses
 * the calls that take arrays on the grid.
 *
 * Properties go through the setters and getters as "NAME.property". A number takes its imaginary part from
 * "NAME.property_imag", and one that has such a part makes the model complex.
 *   of a region    "coefficient"   a in the flux a du/dn: a permittivity, a conductivity or 1 / density; 1 by default
 *                  "wavenumber"    by default the solver's; it may be 0
 *   of a surface   "condition"     on each face, with n into the field; the surface's value and function give
 *                      "interface"     (the default) the charge on an area, -sum of a du/dn; u is continuous
 *                      "dirichlet"     u
 *                      "neumann"       du/dn
 *                      "robin"         du/dn + robin u
 *                      "floating"      the whole charge; u is an unknown constant
 *                  "robin"         the factor of that condition
 * Stokes flow is real, has no plane, and has these properties instead. A surface's origin is that of its first curve.
 *   of a region    "viscosity"     positive; 1 by default
 *   of a surface   "condition"
 *                      "interface"     (the default) the force on an area that the surface exerts on the fluids
 *                      "velocity"      the velocity; a value may add a spin about the surface's origin
 *                      "free"          a rigid body; the value is the outside force and torque, a function the slip
 * Maxwell's equations are complex, have no plane, and take the vacuum's k0 from the solver's "wavenumber".
 *   of a region    "permittivity", "permeability"     relative; 1 by default. A loss is a positive imaginary part.
 *   of a surface   "condition"
 *                      "interface"     (the default) takes no data
 *                      "conductor"     a perfect one; its tangential E is that of the data
 * A model has two more integer queries: "walls" (the stretches into which its curves are cut) and "regions" (named or
 * not). Its "bodies" are the walls that meet a field, and their images in the plane. */

/* Copies the curve, placed as by axibie_add_body. Curves on one axis may meet, branch and cross; the library cuts them
 * there. Several may share a name. */
int axibie_add_surface(axibie_solver *solver, const char *name, const axibie_curve *curve, const double *origin,
                       const double *axis);
/* The infinite plane at this z, whose condition must be set to "dirichlet" or "neumann"; its data are zero. The
 * unbounded region is above it. Surfaces may stand on it, and one that lies in it replaces it there. */
int axibie_add_plane(axibie_solver *solver, const char *name, double z);
/* Names the region that holds the point, or with NULL the unbounded one. Several may share a name. */
int axibie_add_region(axibie_solver *solver, const char *name, const double *point);
/* Places a surface, or a body of a ready-made problem, anew. The next set-up keeps the factors that still serve. Curves
 * that share the name move as one with the first, and so do the regions that no other surface bounds. */
int axibie_move(axibie_solver *solver, const char *surface, const double *origin, const double *axis);

/* ---- Loads ----
 * A load is one right-hand side, numbered from 0. A solver has as many as its highest number says, and what a load
 * does not set is zero. Changing a load never undoes set-up. The bodies of a ready-made problem are the
 * surfaces "0", "1" and so on. A model's loads need the name of a surface, and its functions are given each face. */

/* Is given count points with their normals, and writes the data there. */
typedef int (*axibie_data_fn)(int64_t count, const double *xyz, const double *normals, double *data, void *user);

/* Constant data on a surface, or with NULL on each: a real number, or a real and an imaginary part. Transmission takes
 * two of either, the jumps in u and in the flux. Stokes flow takes 3 real numbers, or 6 with a spin or a torque.
 * A conductor of a maxwell model takes the 3 components of E, real or complex. */
int axibie_set_value(axibie_solver *solver, int64_t load, const char *surface, int64_t count, const double *values);
/* The callback is kept, and its data are added to the value; NULL removes it. It is given the points of that surface,
 * and writes each point's components in turn. With NULL for the surface it is given the solver's present grid, and
 * writes one right-hand side as for axibie_solve; the solver's queries and labels are then those of that grid. */
int axibie_set_function(axibie_solver *solver, int64_t load, const char *surface, axibie_data_fn data, void *user);
/* A source belongs to the region that holds it, or to the unbounded one. A plane adds its image.
 *   "point"        x, y, z, q    q exp(ikR) / (4 pi a R)
 *   "uniform"      g             g . x where k is 0; over a Dirichlet plane, x is measured from the plane
 *   "plane-wave"   d             exp(ik d . x), with d scaled to unit length
 * and for Stokes flow
 *   "point"        x, y, z, f    the force f on the fluid
 *   "uniform"      U             the velocity U
 *   "linear"       rows of G     the velocity G x, where G has no trace
 * and for Maxwell's equations, in a region of permittivity eps
 *   "plane-wave"   d, e          E = e exp(ik d . x), where e is across d
 *   "dipole"       x, y, z, p    E = (k^2 + grad div) (p exp(ikR) / (4 pi R)) / eps
 *   "partial-wave" d, e, l, kind the electric (kind 0) or magnetic (1) spherical waves of degree l in that plane wave
 * Values and functions are then the data of the total field. */
int axibie_add_source(axibie_solver *solver, int64_t load, const char *kind, int64_t count, const double *parameters);
int axibie_clear_loads(axibie_solver *solver);

/* ---- Solutions ----
 * A solution's results never change. It holds no factors, outlives its solver, and may be used from many threads at
 * once. One of a custom problem keeps the kernel's callback. A call that makes a solution leaves NULL after an error.
 *
 * Results are values(components, points, loads), interleaved where complex; `size` counts doubles, and is checked.
 * A face is a side of a surface that meets a field, and its normal n points into that field. A sheet has two, and so
 * has a body in a transmission problem.
 *   at targets   "field", "gradient"       u and its gradient, sources included; see axibie_eval
 *                "scattered"               u less the free fields of the sources in the target's region
 *                "far-field"               F in scattered u ~ F exp(ikR) / R; the targets are directions
 *   on faces     "points", "normals", "weights"             real, and the same for all loads
 *                "field", "gradient", "normal-derivative"
 *   totals       "charge"                  the integral of -a du/dn over the faces; in a ready-made problem a is 1,
 *                                          or the contrast inside
 *                "flux"                    as axibie_eval_flux gives it
 *                "mean"                    of u, by area
 *                "force"                   three components, for real Laplace problems, edges and rims included
 *                "peak-gradient"           real: the largest size of the gradient on the faces, then its x, y and z;
 *                                          infinite at a sharp edge, with a warning
 *                "dipole"                  three components: p in scattered u ~ (q / R + p . x / R^3) / (4 pi)
 *                "extinction", "scattering"                 real: the cross sections, for loads of one plane wave each
 *   on the grid  "grid-points", "grid-normals", "grid-weights", "grid-body", "grid-segment"
 *                                          real, as axibie_get_points and axibie_get_labels give them
 *                "grid-field", "grid-normal-derivative"     as axibie_eval_surface gives them
 *                "density"                 the "unknowns" at each point in turn. They are the answer of a custom
 *                                          problem; for the others their number and meaning follow the formulation.
 * Stokes flow has "scattered", "density" and the points of faces and of the grid, and in place of the others
 *   at targets and on faces   "velocity", "pressure", "stress" (nine components)
 *   on faces     "traction"                the stress times n, which is the fluid's force on an area
 *   totals       "force", "torque"         of the fluid; the torque is about the surface's origin, or for several
 *                                          surfaces together about (0, 0, 0)
 *                "motion"                  of a free surface: the velocity of its origin, and then its spin
 * Maxwell's equations have "scattered" (of E), "density" and those points too, and
 *   at targets and on faces   "electric", "magnetic"       E and H, where curl E = i k0 mu H
 *   at targets   "far-field"               three components, of E
 *   on faces     "current"                 n x H
 *   totals       "extinction", "scattering"                 real, for loads of plane waves of one direction each */

typedef struct axibie_solution axibie_solution;

/* Refines for all the loads, sets up if need be, and solves. A later run keeps the grid and factors if they serve. */
int axibie_run(axibie_solver *solver, axibie_solution **solution);
/* The same kind of object, from the densities of axibie_solve. */
int axibie_keep(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density,
                axibie_solution **solution);
/* NULL is allowed. */
void axibie_solution_destroy(axibie_solution *solution);

int axibie_solution_eval(const axibie_solution *solution, const char *quantity, int64_t n_targets,
                         const double *targets, int64_t size, double *values);
/* With NULL for the surface, a total or a quantity on the grid is that of all surfaces together. */
int axibie_solution_get(const axibie_solution *solution, const char *quantity, const char *surface, int64_t size,
                        double *values);
/* The doubles that _get writes; with NULL for the surface and a quantity of _eval, those for one target. */
int axibie_solution_size(const axibie_solution *solution, const char *quantity, const char *surface, int64_t *size);
/* One load as a VTK file, as axibie_write_vtk writes it. */
int axibie_solution_write_vtk(const axibie_solution *solution, const char *path, int64_t load);

/* Queries. An integer may be fetched as a real.
 * Integers: "loads", "complex", "bodies", "points", "unknowns" (at each point), "mode_offset", "mode_stride",
 *           "status" (what its solve returned), "bytes" (that saving takes), "threads".
 * Reals:    "tolerance", "error_estimate" (NaN if it is not known), "surface_margin".
 * Strings:  "problem", "warning" (of its solve; under 2,048 bytes), "summary" (one line, to print), "surfaces"
 *           (their names, a line each; the integer "surfaces_bytes" is the room that it takes), "plane" (its name,
 *           which is the last of those; empty if there is none). */
int axibie_solution_get_int(const axibie_solution *solution, const char *key, int64_t *value);
int axibie_solution_get_real(const axibie_solution *solution, const char *key, double *value);
int axibie_solution_get_string(const axibie_solution *solution, const char *key, int64_t capacity, char *value);
/* How this handle evaluates: "threads" and "surface_margin", which start as those of its solver or its first term. */
int axibie_solution_set_real(axibie_solution *solution, const char *key, double value);
/* As axibie_set_progress. A solution starts with none. */
int axibie_solution_set_progress(axibie_solution *solution, axibie_progress_fn progress, void *user);

/* One load, the weighted sum of these. count is in doubles; the weights are complex if the solution is. */
int axibie_solution_combine(const axibie_solution *solution, int64_t count, const double *weights,
                            axibie_solution **sum);
/* These loads, numbered from 0, in this order. */
int axibie_solution_select(const axibie_solution *solution, int64_t count, const int64_t *loads,
                           axibie_solution **part);
/* Every load times a real number (count 1), or a real and an imaginary part (count 2). */
int axibie_solution_scale(const axibie_solution *solution, int64_t count, const double *factor,
                          axibie_solution **product);
/* Load by load, for two solutions of one problem on the same bodies. Their grids may differ. */
int axibie_solution_add(const axibie_solution *first, const axibie_solution *second, axibie_solution **sum);
/* The whole solution from all the shares of a mode split, in any order. A share alone refuses "force" and
 * "peak-gradient", which do not add up. */
int axibie_solution_merge(int64_t count, const axibie_solution *const *shares, axibie_solution **whole);

/* A failed write leaves an existing file whole. Loading returns the warning of the solve, if it had one. */
int axibie_solution_save(const axibie_solution *solution, const char *path);
int axibie_solution_load(axibie_solution **solution, const char *path);
/* The same bytes in memory. size is the query "bytes". */
int axibie_solution_save_bytes(const axibie_solution *solution, int64_t size, void *bytes);
int axibie_solution_load_bytes(axibie_solution **solution, int64_t size, const void *bytes);

/* ---- What a maxwell model does to every wave ----
 * Both calls run the solver with loads of their own, and leave the caller's loads as they are. The unbounded region
 * must have a name, and no loss. */

/* matrix(n, n), complex, with n = 2 degree (degree + 2); size is 2 n^2. It takes the coefficients of regular spherical
 * waves about (0, 0, 0) to those of the outgoing ones. The wave of degree l and order m is number
 * 2 (l (l + 1) + m - 1) from 0 if it is electric, and the next if it is magnetic. docs/maxwell.md defines the waves.
 * The query "degree" is one at which the scattered field meets the tolerance. */
int axibie_t_matrix(axibie_solver *solver, int64_t degree, int64_t size, double *matrix);
/* The cross sections, averaged over all directions and polarisations of a plane wave. */
int axibie_average_cross_sections(axibie_solver *solver, double *extinction, double *scattering);

/* ---- Solving for arrays of data ---- */

/* Assembles and factors the equations on the present grid, unless that is done already. */
int axibie_setup(axibie_solver *solver);
/* data and density are (length, n_rhs), and may be one array. For the built-in problems a density is only something to
 * hand to the eval calls and to axibie_refine. Warns if the grid does not resolve the data or the density. */
int axibie_solve(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *data, double *density);

/* Refines what "panels" and "n_theta" do not fix, from data or a density on the present grid. If *changed is 1,
 * set-up is undone: fetch the new points and go round again. It always settles, with a warning if it met a limit. */
int axibie_refine(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *values, int *changed);

/* The whole loop of refinement in one call: it ends set up, on a grid that resolves these data and their density.
 * The callback writes one right-hand side for the solver's present grid, whose count points it is given. */
int axibie_adapt(axibie_solver *solver, axibie_data_fn data, void *user);

/* ---- Results from densities ---- */

/* The field at any distance from the surface: values(n_targets, n_rhs) and gradients(3, n_targets, n_rhs), either of
 * which may be NULL. On the surface it is the limit from the domain (from the exterior, for transmission). Outside the
 * domain it is NaN, with a warning. */
int axibie_eval(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density, int64_t n_targets,
                const double *targets, double *values, double *gradients);
/* u and du/dn at the grid's points, each (points, n_rhs), from the domain's side; on a sheet, from the side that the
 * normal points to. Either array may be NULL. */
int axibie_eval_surface(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density, double *values,
                        double *normal_derivatives);
/* fluxes(bodies, n_rhs): the integral of du/dn over each body, and over both faces of a sheet. A unit sphere at
 * potential 1 gives -4 pi. */
int axibie_eval_flux(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density, double *fluxes);
/* values(n_directions, n_rhs): F in u ~ F(direction) exp(ikR) / R, for Helmholtz problems that reach infinity.
 * Directions need not have unit length. */
int axibie_eval_far_field(axibie_solver *solver, int64_t length, int64_t n_rhs, const double *density,
                          int64_t n_directions, const double *directions, double *values);
/* Of one mode's matrix, scaled by the square roots of the weights, for bodies on one axis. */
int axibie_get_singular_values(axibie_solver *solver, int64_t mode, double *smallest, double *largest);

/* Writes the surface as a legacy VTK file, with the point data "normal", "body" and "segment". Unless density is NULL
 * it adds "u" and "dudn" for that one density (for custom problems, "density"), as "_real" and "_imag" where they are
 * complex. If there is a sheet, "u_back" and "dudn_back" hold its other face. A failed write leaves an existing file
 * whole. */
int axibie_write_vtk(axibie_solver *solver, const char *path, int64_t length, const double *density);

#ifdef __cplusplus
}
#endif

#endif
