! Loads and solutions of a complex problem. On the unit sphere, the data c give c exp(ik (R - 1)) / R.
module complex_loads
    use checks
    implicit none
    complex(real64), parameter :: amplitudes(0:1) = [(1d0, 2d0), (-3d0, 1d0)]
contains
    integer function imaginary_unit(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        complex(real64), intent(out) :: values(*)
        values(:count) = i_unit
        cancel = 0
    end function

    integer function amplitude(load, count, xyz, normals, values) result(cancel)
        integer, intent(in) :: load, count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        complex(real64), intent(out) :: values(*)
        values(:count) = amplitudes(load)
        cancel = 0
    end function

    integer function real_data(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        real(real64), intent(out) :: values(*)
        values(:count) = 1
        cancel = 0
    end function
end module

program test_complex_solutions
    use complex_loads
    implicit none
    real(real64), parameter :: k = 2, point(3) = [2, 1, 2], points(3, 2) = reshape([2, 1, 2, 0, 3, 0], [3, 2])
    ! For the data 1: the field and its gradient at `point`, and the far field.
    complex(real64), parameter :: wave = exp(2*i_unit*k)/3, slope(3) = wave*(i_unit*k - 1d0/3)*point/3
    complex(real64), parameter :: far = exp(-i_unit*k)
    type(axibie_solver) :: solver
    type(axibie_solution) :: both

    solver = sphere('helmholtz-dirichlet-exterior')
    call ok(axibie_set_real(solver, 'wavenumber', k))
    call ok(axibie_set_functions_complex(solver, amplitude, 2))
    call ok(axibie_run(solver, both))
    call check_targets()
    call check_surfaces()
    call check_sums()
    call check_densities()
    call check_values()
    call axibie_solution_destroy(both)
    call axibie_destroy(solver)
contains
    ! Checks each load against its data, and destroys the solution.
    subroutine expect_data(solution, data, what)
        type(axibie_solution), intent(inout) :: solution
        complex(real64), intent(in) :: data(:)
        character(len=*), intent(in) :: what
        complex(real64) :: u(size(data))
        call ok(axibie_solution_eval(solution, 'field', point, u))
        call expect_near(u, data*wave, what)
        call axibie_solution_destroy(solution)
    end subroutine

    subroutine check_targets()
        complex(real64) :: u, pair(2), fields(2, 2), gradients(3, 2), all_gradients(3, 2, 2)
        real(real64) :: parts(2)
        call ok(axibie_solution_eval(both, 'far-field', point, u, load=1))
        call expect_near([u], [amplitudes(1)*far], 'one direction')
        call ok(axibie_solution_eval(both, 'gradient', point, gradients))
        call expect_near([gradients], [amplitudes(0)*slope, amplitudes(1)*slope], 'gradients at one point')
        call ok(axibie_solution_eval(both, 'field', points, pair, load=1))
        call ok(axibie_solution_eval(both, 'field', points, fields))
        call expect_near([pair, fields], wave*amplitudes([1, 1, 0, 0, 1, 1]), 'fields at two points')
        call ok(axibie_solution_eval(both, 'gradient', points, all_gradients))
        call expect_near([all_gradients(:, 1, :)], [gradients], 'gradients at two points')
        call expect_status(axibie_solution_eval(both, 'field', point, parts, 0), AXIBIE_ERROR_ARGUMENT, 'is complex')
    end subroutine

    subroutine check_surfaces()
        complex(real64), allocatable :: means(:), u(:, :), gradients(:, :, :)
        real(real64), allocatable :: normals(:, :)
        complex(real64) :: mean
        real(real64) :: peak(4)
        call ok(axibie_solution_get(both, 'mean', mean, load=1))
        call ok(axibie_solution_fetch(both, 'mean', means))
        call expect_near([mean, means], amplitudes([1, 0, 1]), 'means')
        call ok(axibie_solution_fetch(both, 'field', u, '0'))
        call expect_near([u], [spread(amplitudes, 1, size(u, 1))], 'the field on the face')
        call ok(axibie_solution_fetch(both, 'normals', normals, '0'))
        call ok(axibie_solution_fetch(both, 'gradient', gradients, '0'))
        call expect_near([gradients(:, :, 2)], [amplitudes(1)*(i_unit*k - 1)*normals], 'the gradient on the face')
        call ok(axibie_solution_get(both, 'peak-gradient', peak, load=1))
        call expect_near(peak(:1), [abs(amplitudes(1)*(i_unit*k - 1))], 'the peak is real')
        call expect_status(axibie_solution_fetch(both, 'normals', u, '0'), AXIBIE_ERROR_ARGUMENT, 'is real')
        call expect(.not. allocated(u), 'nothing is left after an error')
    end subroutine

    subroutine check_sums()
        type(axibie_solution) :: made
        call ok(axibie_solution_combine(both, [2d0, 3d0], made))
        call expect_data(made, [sum([2, 3]*amplitudes)], 'real weights')
        call ok(axibie_solution_combine(both, amplitudes, made))
        call expect_data(made, [sum(amplitudes**2)], 'complex weights')
        call ok(axibie_solution_scale(both, i_unit, made))
        call expect_data(made, i_unit*amplitudes, 'a complex factor')
    end subroutine

    subroutine check_densities()
        type(axibie_solution) :: solution
        complex(real64), allocatable :: density(:, :)
        complex(real64) :: u, pair(2), gradient(3), gradients(3, 2)
        integer :: n
        call ok(axibie_get_int(solver, 'points', n))
        allocate (density(n, 2))
        density = spread(amplitudes, 1, n)
        call ok(axibie_solve(solver, density))
        call ok(axibie_eval(solver, density(:, 1), point, u, gradient))
        call expect_near([u, gradient], amplitudes(0)*[wave, slope], 'one density at one point')
        call ok(axibie_eval(solver, density, point, pair, gradients))
        call expect_near([pair, gradients(:, 2)], [amplitudes*wave, amplitudes(1)*slope], 'two densities at one point')
        call ok(axibie_eval_far_field(solver, density(:, 2), point, u))
        call ok(axibie_eval_far_field(solver, density, point, pair))
        call expect_near([u, pair], far*amplitudes([1, 0, 1]), 'far fields in one direction')
        call expect_status(axibie_eval_far_field(solver, density, point, gradient), AXIBIE_ERROR_ARGUMENT, 'needs (2)')
        call ok(axibie_keep(solver, density, solution))
        call expect_data(solution, amplitudes, 'two kept densities')
        call ok(axibie_keep(solver, density(:, 2), solution))
        call expect_data(solution, amplitudes(1:), 'one kept density')
    end subroutine

    subroutine check_values()
        type(axibie_solution) :: solution
        call ok(axibie_clear_loads(solver))
        call ok(axibie_set_value(solver, 2d0))
        call ok(axibie_set_function_complex(solver, imaginary_unit))
        call ok(axibie_set_value(solver, 3*i_unit, load=1))
        call ok(axibie_set_value(solver, [1 - i_unit], load=2))
        call expect_status(axibie_set_function(solver, real_data), AXIBIE_ERROR_ARGUMENT, 'this problem is complex')
        call ok(axibie_run(solver, solution))
        call expect_data(solution, [2 + i_unit, 3*i_unit, 1 - i_unit], 'values and a function')
        call ok(axibie_set_function_complex(solver))
        call ok(axibie_run(solver, solution))
        call expect_data(solution, [2 + 0*i_unit, 3*i_unit, 1 - i_unit], 'the function is removed')
    end subroutine
end program
