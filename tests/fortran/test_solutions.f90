! Loads and solutions of real problems on the unit sphere, in every rank of array.
module real_loads
    use checks
    implicit none
    integer :: reports = 0
contains
    integer function x_data(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        real(real64), intent(out) :: values(*)
        values(:count) = xyz(1, :)
        cancel = 0
    end function

    integer function coordinate(load, count, xyz, normals, values) result(cancel)
        integer, intent(in) :: load, count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        real(real64), intent(out) :: values(*)
        values(:count) = xyz(load + 1, :)
        cancel = 0
    end function

    integer function single_layer(count, x, difference, normal_x, normal_y, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: x(3, count), difference(3, count), normal_x(3, count), normal_y(3, count)
        real(real64), intent(out) :: values(count)
        values = 1/(4*pi*norm2(difference, 1))
        cancel = 0
    end function

    integer function tripled(count, x, difference, normal_x, normal_y, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: x(3, count), difference(3, count), normal_x(3, count), normal_y(3, count)
        real(real64), intent(out) :: values(count)
        values = 3/(4*pi*norm2(difference, 1))
        cancel = 0
    end function

    integer function progress(phase, fraction) result(cancel)
        character(len=*), intent(in) :: phase
        real(real64), intent(in) :: fraction
        reports = reports + 1
        cancel = 0
    end function
end module

program test_solutions
    use, intrinsic :: iso_fortran_env, only: int64, int8
    use real_loads
    implicit none
    real(real64), parameter :: point(3) = [2, 1, 2], points(3, 2) = reshape([2, 1, 2, 0, 0, 2], [3, 2])
    ! At `point`, the gradients of 2 / R and x / R^3, which are the fields of the two loads of `both`.
    real(real64), parameter :: slopes(3, 2) = reshape([-2*point/27, [1, 0, 0]/27d0 - 6*point/243], [3, 2])
    type(axibie_solver) :: solver
    type(axibie_solution) :: both

    solver = sphere('laplace-dirichlet-exterior')
    call ok(axibie_set_value(solver, 2d0))
    call ok(axibie_set_function(solver, x_data, surface='0', load=1))
    call ok(axibie_run(solver, both))
    call axibie_destroy(solver)

    call check_targets()
    call check_surfaces()
    call check_queries()
    call check_sums()
    call check_saving()
    call check_refusals()
    call axibie_solution_destroy(both)
    call axibie_solution_destroy(both)
    call expect(index(axibie_solution_summary(both), 'solution') > 0, 'the summary of nothing is the reason')

    call check_changing_loads()
    call check_densities()
    call check_two_components()
    call check_shares()
    call check_kept_kernel()
contains
    ! Checks the field of each load at `point`, and destroys the solution.
    subroutine expect_field(solution, wanted, what)
        type(axibie_solution), intent(inout) :: solution
        real(real64), intent(in) :: wanted(:)
        character(len=*), intent(in) :: what
        real(real64) :: u(size(wanted))
        call ok(axibie_solution_eval(solution, 'field', point, u))
        call expect_near(u, wanted, what)
        call axibie_solution_destroy(solution)
    end subroutine

    subroutine check_targets()
        real(real64) :: u, pair(2), fields(2, 2), gradient(3), gradients(3, 2), all_gradients(3, 2, 2), wide(2, 3)
        call ok(axibie_solution_eval(both, 'field', point, u, load=1))
        call expect_near([u], [2d0/27], 'one load at one point')
        call ok(axibie_solution_eval(both, 'gradient', point, gradient, load=1))
        call expect_near(gradient, slopes(:, 2), 'its gradient')
        call ok(axibie_solution_eval(both, 'gradient', point, gradients))
        call expect_near([gradients], [slopes], 'the gradients of both loads')
        call ok(axibie_solution_eval(both, 'field', points, pair, load=0))
        call expect_near(pair, [2d0/3, 1d0], 'one load at two points')
        call ok(axibie_solution_eval(both, 'field', points, fields))
        call expect_near([fields], [2d0/3, 1d0, 2d0/27, 0d0], 'both loads at two points')
        call ok(axibie_solution_eval(both, 'gradient', points, all_gradients))
        call expect_near([all_gradients(:, 1, :)], [slopes], 'gradients at two points')
        wide = 0
        wide(1, :) = point
        call ok(axibie_solution_eval(both, 'gradient', wide(1, :), wide(2, :), load=0))
        call expect_near(wide(2, :), slopes(:, 1), 'sections with a stride')
        call ok(axibie_solution_eval(both, 'field', points(:, :0), pair(:0), load=1))
        call expect_status(axibie_solution_eval(both, 'field', 0*point, u, load=1), AXIBIE_WARNING_OUTSIDE_DOMAIN, '')
        call expect(u /= u, 'NaN outside the domain')
    end subroutine

    subroutine check_surfaces()
        real(real64), allocatable :: xyz(:, :), weights(:), u(:, :), slope(:), gradients(:, :, :), charges(:)
        real(real64) :: charge, peaks(4, 2)
        integer :: doubles
        integer(int64) :: wide
        call ok(axibie_solution_get(both, 'charge', charge, load=0))
        call ok(axibie_solution_fetch(both, 'charge', charges, '0'))
        call expect_near([charge, charges], [8*pi, 8*pi, 0d0], 'charges')
        call ok(axibie_solution_get(both, 'peak-gradient', peaks))
        call expect_near(peaks(1, :), [2d0, 2d0], 'peaks')

        call ok(axibie_solution_fetch(both, 'points', xyz, '0'))
        call ok(axibie_solution_fetch(both, 'weights', weights, '0', load=1))
        call expect_near([sum(weights*xyz(1, :)**2)], [4*pi/3], 'points and weights')
        call ok(axibie_solution_fetch(both, 'field', u, '0'))
        call expect_near([u(:, 1), u(:, 2)], [2 + 0*weights, xyz(1, :)], 'the field on the face')
        call ok(axibie_solution_fetch(both, 'normal-derivative', slope, '0', load=1))
        call expect_near(slope, -2*xyz(1, :), 'the normal derivative of one load')
        call ok(axibie_solution_fetch(both, 'gradient', gradients, '0'))
        call expect_near([gradients(:, :, 1)], [-2*xyz], 'the gradient on the face')
        call expect(all(shape(gradients) == [3, size(weights), 2]), 'its shape')

        call ok(axibie_solution_size(both, 'gradient', doubles, '0'))
        call ok(axibie_solution_size(both, 'gradient', wide))
        call expect(doubles == size(gradients) .and. wide == 6, 'sizes')
        call ok(axibie_solution_write_vtk(both, 'solution.vtk', load=1))
        call expect(file_holds('solution.vtk', 'dudn'), 'a VTK file')
    end subroutine

    subroutine check_queries()
        character(len=40) :: problem
        real(real64) :: tolerance, u(2)
        integer :: loads
        call ok(axibie_solution_get_int(both, 'loads', loads))
        call ok(axibie_solution_get_real(both, 'tolerance', tolerance))
        call ok(axibie_solution_get_string(both, 'problem', problem))
        call expect(loads == 2 .and. tolerance == 1d-10 .and. problem == 'laplace-dirichlet-exterior', 'queries')
        call expect(index(axibie_solution_summary(both), trim(problem)//', 1 body, 2 loads') == 1, 'the summary')

        call ok(axibie_solution_set_real(both, 'surface_margin', 1d-3))
        call ok(axibie_solution_set_progress(both, progress))
        call ok(axibie_solution_eval(both, 'field', [0.9999d0, 0d0, 0d0], u))
        call expect_near(u, [2d0, 1d0], 'a target within the margin')
        call expect(reports > 0, 'progress is reported')
        reports = 0
        call ok(axibie_solution_set_progress(both))
        call ok(axibie_solution_eval(both, 'field', point, u))
        call expect(reports == 0, 'the callback is removed')
    end subroutine

    subroutine check_sums()
        type(axibie_solution) :: made, product
        call ok(axibie_solution_combine(both, [3d0, 27d0], made))
        call expect_field(made, [4d0], 'a weighted sum')
        call ok(axibie_solution_select(both, [1, 0, 1], made))
        call expect_field(made, [2d0/27, 2d0/3, 2d0/27], 'chosen loads')
        call refused(axibie_solution_select(both, [2], made), 'there is no load 2')
        call ok(axibie_solution_scale(both, 26d0, product))
        call ok(axibie_solution_add(both, product, made))
        call expect_field(product, [52d0/3, 52d0/27], 'a multiple')
        call expect_field(made, [18d0, 2d0], 'a sum')
    end subroutine

    subroutine check_saving()
        type(axibie_solution) :: loaded
        type(axibie_curve) :: curve
        integer(int8), allocatable :: bytes(:)
        real(real64) :: area
        call ok(axibie_solution_save(both, 'both.solution  '))
        call ok(axibie_solution_load(loaded, 'both.solution'))
        call expect_field(loaded, [2d0/3, 2d0/27], 'from a file')
        call ok(axibie_solution_save_bytes(both, bytes))
        call expect(file_holds('both.solution', transfer(bytes, repeat(' ', size(bytes)))), 'the same bytes')
        call ok(axibie_solution_load_bytes(loaded, bytes))
        call expect_field(loaded, [2d0/3, 2d0/27], 'from bytes')
        call expect_status(axibie_solution_load_bytes(loaded, bytes(:size(bytes) - 1)), AXIBIE_ERROR_FILE, 'load')
        call expect_status(axibie_solution_load_bytes(loaded, bytes(:0)), AXIBIE_ERROR_FILE, 'load')
        call expect_status(axibie_solution_save_bytes(loaded, bytes), AXIBIE_ERROR_ARGUMENT, 'solution')
        call expect(.not. allocated(bytes), 'no bytes after an error')

        call ok(axibie_curve_create(curve))
        call ok(axibie_curve_add_line(curve, 0d0, 0d0, 2d0, 0d0))
        call ok(axibie_curve_save_bytes(curve, bytes))
        call axibie_curve_destroy(curve)
        call ok(axibie_curve_load_bytes(curve, bytes))
        call ok(axibie_curve_get_real(curve, 'area', area))
        call expect_near([area], [4*pi], 'a curve from bytes')
        call axibie_curve_destroy(curve)
    end subroutine

    subroutine refused(status, words)
        integer, intent(in) :: status
        character(len=*), intent(in) :: words
        call expect_status(status, AXIBIE_ERROR_ARGUMENT, words)
    end subroutine

    ! Most of these have the right number of doubles.
    subroutine check_refusals()
        type(axibie_solution) :: made
        real(real64) :: u, transposed(2, 3), flat(6)
        real(real64), allocatable :: list(:)
        complex(real64) :: z
        u = 7
        transposed = 7
        flat = 7
        z = 7
        call refused(axibie_solution_eval(both, 'gradient', point, transposed), 'has shape (2, 3) but needs (3, 2)')
        call refused(axibie_solution_eval(both, 'gradient', point, flat), 'has shape (6) but needs (3, 2)')
        call refused(axibie_solution_eval(both, 'field', point, u), 'but needs (2)')
        call refused(axibie_solution_eval(both, 'field', point, z), '"field" is real')
        call refused(axibie_solution_eval(both, 'field', [points], flat(:2)), 'targets has shape (6) but needs (3)')
        call refused(axibie_solution_eval(both, 'field', point, u, load=2), 'there is no load 2')
        call refused(axibie_solution_eval(both, 'charge', point, u), 'belongs to a surface')
        call refused(axibie_solution_get(both, 'force', transposed), 'but needs (3, 2)')
        call refused(axibie_solution_get(both, 'charge', u, load=-1), 'there is no load -1')
        call refused(axibie_solution_get(both, 'field', flat), 'needs the name of a surface')
        call refused(axibie_solution_fetch(both, 'force', list), 'values has rank 1 but needs shape (3, 2)')
        call refused(axibie_solution_combine(both, [z], made), 'this solution is real')
        call refused(axibie_solution_combine(both, flat, made), 'weights has shape (6) but needs (2)')
        call refused(axibie_solution_get(made, 'charge', u), 'solution')
        call expect_status(axibie_solution_get(both, 'charge', u, ' ', 0), AXIBIE_ERROR_KEY, 'surface')
        call expect_status(axibie_solution_fetch(both, 'chrage', list), AXIBIE_ERROR_KEY, 'charge')
        call expect(u == 7 .and. z == 7 .and. all(transposed == 7) .and. all(flat == 7), 'nothing was written')
        call expect(.not. allocated(list), 'nothing was allocated')
    end subroutine

    subroutine check_changing_loads()
        type(axibie_solution) :: solution
        solver = sphere('laplace-dirichlet-exterior')
        call ok(axibie_set_functions(solver, coordinate, 3))
        call refused(axibie_set_functions(solver, coordinate, 0), 'at least 1')
        call refused(axibie_set_functions(solver, coordinate, 2000000), 'load')
        call refused(axibie_set_value(solver, [1d0, 0d0]), 'value has shape (2) but needs (1)')
        call ok(axibie_run(solver, solution))
        call expect_field(solution, point/27, 'one function for three loads')

        call ok(axibie_set_function(solver, x_data, load=1))
        call ok(axibie_set_function(solver, load=2))
        call ok(axibie_set_value(solver, 3d0, '0', 2))
        call expect_status(axibie_set_function(solver, x_data, '1', 2), AXIBIE_ERROR_KEY, 'no surface "1"')
        call ok(axibie_run(solver, solution))
        call expect_field(solution, [2d0/27, 2d0/27, 1d0], 'functions replaced and removed')

        call ok(axibie_clear_loads(solver))
        call expect_status(axibie_run(solver, solution), AXIBIE_ERROR_STATE, 'no load')
        call axibie_destroy(solver)
    end subroutine

    subroutine check_densities()
        type(axibie_solution) :: solution
        real(real64), allocatable :: xyz(:, :), density(:, :)
        real(real64) :: u, pair(2), gradient(3), gradients(3, 2)
        solver = sphere('laplace-dirichlet-exterior')
        call ok(axibie_adapt(solver, x_data))
        call fetch_points(solver, xyz)
        allocate (density(size(xyz, 2), 2))
        density(:, 1) = 2
        density(:, 2) = xyz(1, :)
        call ok(axibie_solve(solver, density))

        call ok(axibie_eval(solver, density(:, 2), point, u, gradient))
        call expect_near([u, gradient], [2d0/27, slopes(:, 2)], 'one density at one point')
        call ok(axibie_eval(solver, density, point, pair, gradients))
        call expect_near([pair, gradients], [2d0/3, 2d0/27, slopes], 'two densities at one point')
        call ok(axibie_eval(solver, density(:, 1), point, gradients=gradient))
        call expect_near(gradient, slopes(:, 1), 'the gradient alone')
        call refused(axibie_eval(solver, density(:, 1), point(:2), u), 'targets has shape (2) but needs (3)')
        call refused(axibie_eval(solver, density(:, 1), point, u, pair), 'gradients has shape (2) but needs (3)')
        call refused(axibie_eval(solver, density, point, gradient), 'values has shape (3) but needs (2)')

        call ok(axibie_keep(solver, density, solution))
        call expect_field(solution, [2d0/3, 2d0/27], 'two kept densities')
        call ok(axibie_keep(solver, density(:, 2), solution))
        call expect_field(solution, [2d0/27], 'one kept density')
        call axibie_destroy(solver)
    end subroutine

    ! A jump of -1 in the flux gives 1 / R outside.
    subroutine check_two_components()
        type(axibie_solution) :: solution
        real(real64), allocatable :: density(:, :)
        integer :: unknowns, n
        solver = sphere('laplace-transmission')
        call ok(axibie_set_real(solver, 'contrast', 4d0))
        call refused(axibie_set_value(solver, (0d0, -1d0)), 'value has shape (1) but needs (2)')
        call ok(axibie_set_value(solver, [0d0, -1d0]))
        call ok(axibie_run(solver, solution))
        call ok(axibie_solution_fetch(solution, 'density', density))
        call ok(axibie_solution_get_int(solution, 'unknowns', unknowns))
        call ok(axibie_solution_get_int(solution, 'points', n))
        call expect(all(shape(density) == merge([unknowns, n], [n, 1], unknowns > 1)), 'the shape of the density')
        call expect_field(solution, [1d0/3], 'a charged interface')
        call axibie_destroy(solver)
    end subroutine

    subroutine check_shares()
        type(axibie_solution) :: shares(2), whole
        real(real64) :: peak(4)
        integer :: i
        do i = 1, 2
            solver = sphere('laplace-dirichlet-exterior')
            call ok(axibie_set_int(solver, 'mode_stride', 2))
            call ok(axibie_set_int(solver, 'mode_offset', i - 1))
            call ok(axibie_set_value(solver, 2d0))
            call ok(axibie_set_function(solver, x_data))
            call ok(axibie_run(solver, shares(i)))
            call axibie_destroy(solver)
        end do
        call expect_status(axibie_solution_get(shares(1), 'peak-gradient', peak), AXIBIE_ERROR_UNSUPPORTED, 'merge')
        call refused(axibie_solution_merge(shares(:1), whole), 'all are needed')
        call ok(axibie_solution_merge(shares, whole))
        call ok(axibie_solution_get(whole, 'peak-gradient', peak))
        call expect_near(peak(:1), [4d0], 'the peak of 2 / R + x / R^3')
        call expect_field(whole, [20d0/27], 'the whole')
        call expect_field(shares(1), [2d0/3], 'the even modes')
        call expect_field(shares(2), [2d0/27], 'the odd modes')
    end subroutine

    ! With c times the single layer and data 1, the density is 1 / (1 + c), and the field is c / (1 + c) / R.
    subroutine check_kept_kernel()
        type(axibie_solution) :: first, second
        real(real64), allocatable :: density(:)
        solver = sphere('custom-real')
        call ok(axibie_set_value(solver, 1d0))
        call ok(axibie_set_kernel(solver, single_layer))
        call ok(axibie_run(solver, first))
        call ok(axibie_set_kernel(solver, tripled))
        call ok(axibie_run(solver, second))
        call axibie_destroy(solver)
        call ok(axibie_solution_fetch(second, 'density', density))
        call expect_near(density, 0.25d0 + 0*density, 'the density')
        call expect_field(first, [1d0/6], 'a solution keeps its own kernel')
        call expect_field(second, [1d0/4], 'and outlives its solver')
    end subroutine
end program
