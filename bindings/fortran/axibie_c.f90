! The C interface as it stands in axibie.h, under the prefix c_. A pointer that may be null is a c_ptr.
module axibie_c
    use, intrinsic :: iso_c_binding, only: c_char, c_double, c_funptr, c_int, c_int64_t, c_ptr
    implicit none

    interface
        pure type(c_ptr) function c_axibie_last_message() bind(c, name='axibie_last_message')
            import
        end function
        pure type(c_ptr) function c_axibie_version() bind(c, name='axibie_version')
            import
        end function
        integer(c_int) function c_axibie_curve_create(curve) bind(c, name='axibie_curve_create')
            import
            type(c_ptr), intent(inout) :: curve
        end function
        integer(c_int) function c_axibie_curve_add_line(curve, r0, z0, r1, z1) bind(c, name='axibie_curve_add_line')
            import
            type(c_ptr), value :: curve
            real(c_double), value :: r0, z0, r1, z1
        end function
        integer(c_int) function c_axibie_curve_add_arc(curve, rc, zc, a, b, t0, t1) bind(c, name='axibie_curve_add_arc')
            import
            type(c_ptr), value :: curve
            real(c_double), value :: rc, zc, a, b, t0, t1
        end function
        integer(c_int) function c_axibie_curve_add_function(curve, fn, user, t0, t1) &
                bind(c, name='axibie_curve_add_function')
            import
            type(c_ptr), value :: curve, user
            type(c_funptr), value :: fn
            real(c_double), value :: t0, t1
        end function
        integer(c_int) function c_axibie_curve_add_points(curve, count, r, z, corner_angle) &
                bind(c, name='axibie_curve_add_points')
            import
            type(c_ptr), value :: curve, r, z
            integer(c_int64_t), value :: count
            real(c_double), value :: corner_angle
        end function
        integer(c_int) function c_axibie_curve_add_file(curve, path, columns) bind(c, name='axibie_curve_add_file')
            import
            type(c_ptr), value :: curve, columns
            character(kind=c_char), intent(in) :: path(*)
        end function
        integer(c_int) function c_axibie_curve_add_polygon_file(curve, path, columns) &
            bind(c, name='axibie_curve_add_polygon_file')
            import
            type(c_ptr), value :: curve, columns
            character(kind=c_char), intent(in) :: path(*)
        end function
        integer(c_int) function c_axibie_curve_convert(curve, unit) bind(c, name='axibie_curve_convert')
            import
            type(c_ptr), value :: curve
            character(kind=c_char), intent(in) :: unit(*)
        end function
        integer(c_int) function c_axibie_curve_close(curve) bind(c, name='axibie_curve_close')
            import
            type(c_ptr), value :: curve
        end function
        integer(c_int) function c_axibie_curve_get_int(curve, key, value) bind(c, name='axibie_curve_get_int')
            import
            type(c_ptr), value :: curve
            character(kind=c_char), intent(in) :: key(*)
            integer(c_int64_t), intent(inout) :: value
        end function
        integer(c_int) function c_axibie_curve_get_real(curve, key, value) bind(c, name='axibie_curve_get_real')
            import
            type(c_ptr), value :: curve
            character(kind=c_char), intent(in) :: key(*)
            real(c_double), intent(inout) :: value
        end function
        integer(c_int) function c_axibie_curve_get_string(curve, key, capacity, value) &
                bind(c, name='axibie_curve_get_string')
            import
            type(c_ptr), value :: curve
            character(kind=c_char), intent(in) :: key(*)
            integer(c_int64_t), value :: capacity
            character(kind=c_char), intent(inout) :: value(*)
        end function
        integer(c_int) function c_axibie_curve_get_corners(curve, count, r, z, angles) &
                bind(c, name='axibie_curve_get_corners')
            import
            type(c_ptr), value :: curve, r, z, angles
            integer(c_int64_t), value :: count
        end function
        subroutine c_axibie_curve_destroy(curve) bind(c, name='axibie_curve_destroy')
            import
            type(c_ptr), value :: curve
        end subroutine
        integer(c_int) function c_axibie_create(solver, problem) bind(c, name='axibie_create')
            import
            type(c_ptr), intent(inout) :: solver
            character(kind=c_char), intent(in) :: problem(*)
        end function
        integer(c_int) function c_axibie_add_body(solver, curve, origin, axis) bind(c, name='axibie_add_body')
            import
            type(c_ptr), value :: solver, curve, origin, axis
        end function
        integer(c_int) function c_axibie_add_surface(solver, name, curve, origin, axis) &
                bind(c, name='axibie_add_surface')
            import
            type(c_ptr), value :: solver, curve, origin, axis
            character(kind=c_char), intent(in) :: name(*)
        end function
        integer(c_int) function c_axibie_add_plane(solver, name, z) bind(c, name='axibie_add_plane')
            import
            type(c_ptr), value :: solver
            character(kind=c_char), intent(in) :: name(*)
            real(c_double), value :: z
        end function
        integer(c_int) function c_axibie_add_region(solver, name, point) bind(c, name='axibie_add_region')
            import
            type(c_ptr), value :: solver, point
            character(kind=c_char), intent(in) :: name(*)
        end function
        integer(c_int) function c_axibie_move(solver, surface, origin, axis) bind(c, name='axibie_move')
            import
            type(c_ptr), value :: solver, origin, axis
            character(kind=c_char), intent(in) :: surface(*)
        end function
        subroutine c_axibie_destroy(solver) bind(c, name='axibie_destroy')
            import
            type(c_ptr), value :: solver
        end subroutine
        integer(c_int) function c_axibie_set_int(solver, key, value) bind(c, name='axibie_set_int')
            import
            type(c_ptr), value :: solver
            character(kind=c_char), intent(in) :: key(*)
            integer(c_int64_t), value :: value
        end function
        integer(c_int) function c_axibie_set_real(solver, key, value) bind(c, name='axibie_set_real')
            import
            type(c_ptr), value :: solver
            character(kind=c_char), intent(in) :: key(*)
            real(c_double), value :: value
        end function
        integer(c_int) function c_axibie_set_string(solver, key, value) bind(c, name='axibie_set_string')
            import
            type(c_ptr), value :: solver
            character(kind=c_char), intent(in) :: key(*), value(*)
        end function
        integer(c_int) function c_axibie_get_int(solver, key, value) bind(c, name='axibie_get_int')
            import
            type(c_ptr), value :: solver
            character(kind=c_char), intent(in) :: key(*)
            integer(c_int64_t), intent(inout) :: value
        end function
        integer(c_int) function c_axibie_get_real(solver, key, value) bind(c, name='axibie_get_real')
            import
            type(c_ptr), value :: solver
            character(kind=c_char), intent(in) :: key(*)
            real(c_double), intent(inout) :: value
        end function
        integer(c_int) function c_axibie_get_string(solver, key, capacity, value) bind(c, name='axibie_get_string')
            import
            type(c_ptr), value :: solver
            character(kind=c_char), intent(in) :: key(*)
            integer(c_int64_t), value :: capacity
            character(kind=c_char), intent(inout) :: value(*)
        end function
        integer(c_int) function c_axibie_get_body_int(solver, body, key, value) bind(c, name='axibie_get_body_int')
            import
            type(c_ptr), value :: solver
            integer(c_int64_t), value :: body
            character(kind=c_char), intent(in) :: key(*)
            integer(c_int64_t), intent(inout) :: value
        end function
        integer(c_int) function c_axibie_get_points(solver, count, xyz, normals, weights) &
                bind(c, name='axibie_get_points')
            import
            type(c_ptr), value :: solver, xyz, normals, weights
            integer(c_int64_t), value :: count
        end function
        integer(c_int) function c_axibie_get_labels(solver, count, body, segment) bind(c, name='axibie_get_labels')
            import
            type(c_ptr), value :: solver, body, segment
            integer(c_int64_t), value :: count
        end function
        integer(c_int) function c_axibie_set_kernel(solver, kernel, user) bind(c, name='axibie_set_kernel')
            import
            type(c_ptr), value :: solver, user
            type(c_funptr), value :: kernel
        end function
        integer(c_int) function c_axibie_set_progress(solver, progress, user) bind(c, name='axibie_set_progress')
            import
            type(c_ptr), value :: solver, user
            type(c_funptr), value :: progress
        end function
        integer(c_int) function c_axibie_setup(solver) bind(c, name='axibie_setup')
            import
            type(c_ptr), value :: solver
        end function
        integer(c_int) function c_axibie_solve(solver, length, n_rhs, data, density) bind(c, name='axibie_solve')
            import
            type(c_ptr), value :: solver, data, density
            integer(c_int64_t), value :: length, n_rhs
        end function
        integer(c_int) function c_axibie_refine(solver, length, n_rhs, values, changed) bind(c, name='axibie_refine')
            import
            type(c_ptr), value :: solver, values
            integer(c_int64_t), value :: length, n_rhs
            integer(c_int), intent(inout) :: changed
        end function
        integer(c_int) function c_axibie_adapt(solver, data, user) bind(c, name='axibie_adapt')
            import
            type(c_ptr), value :: solver, user
            type(c_funptr), value :: data
        end function
        integer(c_int) function c_axibie_eval(solver, length, n_rhs, density, n_targets, targets, values, gradients) &
                bind(c, name='axibie_eval')
            import
            type(c_ptr), value :: solver, density, targets, values, gradients
            integer(c_int64_t), value :: length, n_rhs, n_targets
        end function
        integer(c_int) function c_axibie_eval_surface(solver, length, n_rhs, density, values, normal_derivatives) &
                bind(c, name='axibie_eval_surface')
            import
            type(c_ptr), value :: solver, density, values, normal_derivatives
            integer(c_int64_t), value :: length, n_rhs
        end function
        integer(c_int) function c_axibie_eval_flux(solver, length, n_rhs, density, fluxes) &
                bind(c, name='axibie_eval_flux')
            import
            type(c_ptr), value :: solver, density, fluxes
            integer(c_int64_t), value :: length, n_rhs
        end function
        integer(c_int) function c_axibie_eval_far_field(solver, length, n_rhs, density, n_directions, directions, &
                values) bind(c, name='axibie_eval_far_field')
            import
            type(c_ptr), value :: solver, density, directions, values
            integer(c_int64_t), value :: length, n_rhs, n_directions
        end function
        integer(c_int) function c_axibie_get_singular_values(solver, mode, smallest, largest) &
                bind(c, name='axibie_get_singular_values')
            import
            type(c_ptr), value :: solver
            integer(c_int64_t), value :: mode
            real(c_double), intent(inout) :: smallest, largest
        end function
        integer(c_int) function c_axibie_write_vtk(solver, path, length, density) bind(c, name='axibie_write_vtk')
            import
            type(c_ptr), value :: solver, density
            character(kind=c_char), intent(in) :: path(*)
            integer(c_int64_t), value :: length
        end function
        integer(c_int) function c_axibie_curve_save_bytes(curve, size, bytes) bind(c, name='axibie_curve_save_bytes')
            import
            type(c_ptr), value :: curve, bytes
            integer(c_int64_t), value :: size
        end function
        integer(c_int) function c_axibie_curve_load_bytes(curve, size, bytes) bind(c, name='axibie_curve_load_bytes')
            import
            type(c_ptr), intent(inout) :: curve
            integer(c_int64_t), value :: size
            type(c_ptr), value :: bytes
        end function
        integer(c_int) function c_axibie_set_value(solver, load, surface, count, values) &
                bind(c, name='axibie_set_value')
            import
            type(c_ptr), value :: solver, surface, values
            integer(c_int64_t), value :: load, count
        end function
        integer(c_int) function c_axibie_set_function(solver, load, surface, data, user) &
                bind(c, name='axibie_set_function')
            import
            type(c_ptr), value :: solver, surface, user
            integer(c_int64_t), value :: load
            type(c_funptr), value :: data
        end function
        integer(c_int) function c_axibie_add_source(solver, load, kind, count, parameters) &
                bind(c, name='axibie_add_source')
            import
            type(c_ptr), value :: solver, parameters
            integer(c_int64_t), value :: load, count
            character(kind=c_char), intent(in) :: kind(*)
        end function
        integer(c_int) function c_axibie_clear_loads(solver) bind(c, name='axibie_clear_loads')
            import
            type(c_ptr), value :: solver
        end function
        integer(c_int) function c_axibie_run(solver, solution) bind(c, name='axibie_run')
            import
            type(c_ptr), value :: solver
            type(c_ptr), intent(inout) :: solution
        end function
        integer(c_int) function c_axibie_keep(solver, length, n_rhs, density, solution) bind(c, name='axibie_keep')
            import
            type(c_ptr), value :: solver, density
            integer(c_int64_t), value :: length, n_rhs
            type(c_ptr), intent(inout) :: solution
        end function
        subroutine c_axibie_solution_destroy(solution) bind(c, name='axibie_solution_destroy')
            import
            type(c_ptr), value :: solution
        end subroutine
        integer(c_int) function c_axibie_solution_eval(solution, quantity, n_targets, targets, size, values) &
                bind(c, name='axibie_solution_eval')
            import
            type(c_ptr), value :: solution, targets, values
            character(kind=c_char), intent(in) :: quantity(*)
            integer(c_int64_t), value :: n_targets, size
        end function
        integer(c_int) function c_axibie_solution_get(solution, quantity, surface, size, values) &
                bind(c, name='axibie_solution_get')
            import
            type(c_ptr), value :: solution, surface, values
            character(kind=c_char), intent(in) :: quantity(*)
            integer(c_int64_t), value :: size
        end function
        integer(c_int) function c_axibie_solution_size(solution, quantity, surface, size) &
                bind(c, name='axibie_solution_size')
            import
            type(c_ptr), value :: solution, surface
            character(kind=c_char), intent(in) :: quantity(*)
            integer(c_int64_t), intent(inout) :: size
        end function
        integer(c_int) function c_axibie_solution_write_vtk(solution, path, load) &
                bind(c, name='axibie_solution_write_vtk')
            import
            type(c_ptr), value :: solution
            character(kind=c_char), intent(in) :: path(*)
            integer(c_int64_t), value :: load
        end function
        integer(c_int) function c_axibie_solution_get_int(solution, key, value) bind(c, name='axibie_solution_get_int')
            import
            type(c_ptr), value :: solution
            character(kind=c_char), intent(in) :: key(*)
            integer(c_int64_t), intent(inout) :: value
        end function
        integer(c_int) function c_axibie_solution_get_real(solution, key, value) &
                bind(c, name='axibie_solution_get_real')
            import
            type(c_ptr), value :: solution
            character(kind=c_char), intent(in) :: key(*)
            real(c_double), intent(inout) :: value
        end function
        integer(c_int) function c_axibie_solution_get_string(solution, key, capacity, value) &
                bind(c, name='axibie_solution_get_string')
            import
            type(c_ptr), value :: solution
            character(kind=c_char), intent(in) :: key(*)
            integer(c_int64_t), value :: capacity
            character(kind=c_char), intent(inout) :: value(*)
        end function
        integer(c_int) function c_axibie_solution_set_real(solution, key, value) &
                bind(c, name='axibie_solution_set_real')
            import
            type(c_ptr), value :: solution
            character(kind=c_char), intent(in) :: key(*)
            real(c_double), value :: value
        end function
        integer(c_int) function c_axibie_solution_set_progress(solution, progress, user) &
                bind(c, name='axibie_solution_set_progress')
            import
            type(c_ptr), value :: solution, user
            type(c_funptr), value :: progress
        end function
        integer(c_int) function c_axibie_solution_combine(solution, count, weights, sum) &
                bind(c, name='axibie_solution_combine')
            import
            type(c_ptr), value :: solution, weights
            integer(c_int64_t), value :: count
            type(c_ptr), intent(inout) :: sum
        end function
        integer(c_int) function c_axibie_solution_select(solution, count, loads, part) &
                bind(c, name='axibie_solution_select')
            import
            type(c_ptr), value :: solution
            integer(c_int64_t), value :: count
            integer(c_int64_t), intent(in) :: loads(*)
            type(c_ptr), intent(inout) :: part
        end function
        integer(c_int) function c_axibie_solution_scale(solution, count, factor, product) &
                bind(c, name='axibie_solution_scale')
            import
            type(c_ptr), value :: solution, factor
            integer(c_int64_t), value :: count
            type(c_ptr), intent(inout) :: product
        end function
        integer(c_int) function c_axibie_solution_add(first, second, sum) bind(c, name='axibie_solution_add')
            import
            type(c_ptr), value :: first, second
            type(c_ptr), intent(inout) :: sum
        end function
        integer(c_int) function c_axibie_solution_merge(count, shares, whole) bind(c, name='axibie_solution_merge')
            import
            integer(c_int64_t), value :: count
            type(c_ptr), intent(in) :: shares(*)
            type(c_ptr), intent(inout) :: whole
        end function
        integer(c_int) function c_axibie_solution_save(solution, path) bind(c, name='axibie_solution_save')
            import
            type(c_ptr), value :: solution
            character(kind=c_char), intent(in) :: path(*)
        end function
        integer(c_int) function c_axibie_solution_load(solution, path) bind(c, name='axibie_solution_load')
            import
            type(c_ptr), intent(inout) :: solution
            character(kind=c_char), intent(in) :: path(*)
        end function
        integer(c_int) function c_axibie_solution_save_bytes(solution, size, bytes) &
                bind(c, name='axibie_solution_save_bytes')
            import
            type(c_ptr), value :: solution, bytes
            integer(c_int64_t), value :: size
        end function
        integer(c_int) function c_axibie_solution_load_bytes(solution, size, bytes) &
                bind(c, name='axibie_solution_load_bytes')
            import
            type(c_ptr), intent(inout) :: solution
            integer(c_int64_t), value :: size
            type(c_ptr), value :: bytes
        end function
        integer(c_int) function c_axibie_t_matrix(solver, degree, size, matrix) bind(c, name='axibie_t_matrix')
            import
            type(c_ptr), value :: solver, matrix
            integer(c_int64_t), value :: degree, size
        end function
        integer(c_int) function c_axibie_average_cross_sections(solver, extinction, scattering) &
                bind(c, name='axibie_average_cross_sections')
            import
            type(c_ptr), value :: solver
            real(c_double), intent(inout) :: extinction, scattering
        end function
    end interface
end module
