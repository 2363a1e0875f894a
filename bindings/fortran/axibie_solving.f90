! Set-up, solution and refinement, for real or complex arrays of one right-hand side or several.
module axibie_solving
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_solvers, only: axibie_solver, expect_type
    use axibie_status
    use axibie_views
    implicit none
    private
    public :: axibie_setup, axibie_solve, axibie_refine

    interface axibie_solve
        module procedure solve_real_1, solve_real_2, solve_complex_1, solve_complex_2
        module procedure in_place_real_1, in_place_real_2, in_place_complex_1, in_place_complex_2
    end interface
    interface axibie_refine
        module procedure refine_real_1, refine_real_2, refine_complex_1, refine_complex_2
    end interface

contains

    integer function axibie_setup(solver) result(status)
        type(axibie_solver), intent(in) :: solver
        status = from_c(c_axibie_setup(solver%handle))
    end function

    integer function solve(solver, data, density) result(status)
        type(axibie_solver), intent(in) :: solver
        type(view), intent(in) :: data, density
        status = expect_type(solver, data%doubles_per_value)
        call expect_shape(status, 'density', density, data%extent)
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_solve(solver%handle, length(data), data%extent(2), data%address, density%address))
    end function

    integer function refine(solver, values, changed) result(status)
        type(axibie_solver), intent(in) :: solver
        type(view), intent(in) :: values
        logical, intent(out) :: changed
        integer(c_int) :: c_changed
        c_changed = 0
        status = expect_type(solver, values%doubles_per_value)
        if (status == AXIBIE_OK) &
            status = from_c(c_axibie_refine(solver%handle, length(values), values%extent(2), values%address, c_changed))
        changed = c_changed /= 0
    end function

    integer function solve_real_1(solver, data, density) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: data(:)
        real(c_double), intent(inout), contiguous, target :: density(:)
        status = solve(solver, real_1(data), real_1(density))
    end function

    integer function solve_real_2(solver, data, density) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: data(:, :)
        real(c_double), intent(inout), contiguous, target :: density(:, :)
        status = solve(solver, real_2(data), real_2(density))
    end function

    integer function solve_complex_1(solver, data, density) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: data(:)
        complex(c_double), intent(inout), contiguous, target :: density(:)
        status = solve(solver, complex_1(data), complex_1(density))
    end function

    integer function solve_complex_2(solver, data, density) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: data(:, :)
        complex(c_double), intent(inout), contiguous, target :: density(:, :)
        status = solve(solver, complex_2(data), complex_2(density))
    end function

    integer function in_place_real_1(solver, data) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(inout), contiguous, target :: data(:)
        status = solve(solver, real_1(data), real_1(data))
    end function

    integer function in_place_real_2(solver, data) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(inout), contiguous, target :: data(:, :)
        status = solve(solver, real_2(data), real_2(data))
    end function

    integer function in_place_complex_1(solver, data) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(inout), contiguous, target :: data(:)
        status = solve(solver, complex_1(data), complex_1(data))
    end function

    integer function in_place_complex_2(solver, data) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(inout), contiguous, target :: data(:, :)
        status = solve(solver, complex_2(data), complex_2(data))
    end function

    integer function refine_real_1(solver, values, changed) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: values(:)
        logical, intent(out) :: changed
        status = refine(solver, real_1(values), changed)
    end function

    integer function refine_real_2(solver, values, changed) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: values(:, :)
        logical, intent(out) :: changed
        status = refine(solver, real_2(values), changed)
    end function

    integer function refine_complex_1(solver, values, changed) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: values(:)
        logical, intent(out) :: changed
        status = refine(solver, complex_1(values), changed)
    end function

    integer function refine_complex_2(solver, values, changed) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: values(:, :)
        logical, intent(out) :: changed
        status = refine(solver, complex_2(values), changed)
    end function
end module
