! A solution's life, its queries and its settings.
module axibie_solutions
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_solvers, only: axibie_solver, expect_type
    use axibie_status
    use axibie_views
    implicit none
    private
    public :: axibie_solution, axibie_run, axibie_keep, axibie_solution_destroy, axibie_solution_set_real
    public :: axibie_solution_get_int, axibie_solution_get_real, axibie_solution_get_string, axibie_solution_summary

    ! Assignment copies the handle, not the solution.
    type axibie_solution
        type(c_ptr) :: handle = c_null_ptr
    end type

    ! A summary is a name, six numbers and some twenty words, which come to under 200 characters.
    integer, parameter :: longest_summary = 256

    interface axibie_keep
        module procedure keep_real_1, keep_real_2, keep_complex_1, keep_complex_2
    end interface
    interface axibie_solution_get_int
        module procedure get_int32, get_int64
    end interface

contains

    integer function axibie_run(solver, solution) result(status)
        type(axibie_solver), intent(in) :: solver
        type(axibie_solution), intent(out) :: solution
        status = from_c(c_axibie_run(solver%handle, solution%handle))
    end function

    subroutine axibie_solution_destroy(solution)
        type(axibie_solution), intent(inout) :: solution
        call c_axibie_solution_destroy(solution%handle)
        solution%handle = c_null_ptr
    end subroutine

    integer function keep(solver, density, solution) result(status)
        type(axibie_solver), intent(in) :: solver
        type(view), intent(in) :: density
        type(axibie_solution), intent(out) :: solution
        status = expect_type(solver, density%doubles_per_value)
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_keep(solver%handle, length(density), density%extent(2), density%address, &
                                      solution%handle))
    end function

    integer function keep_real_1(solver, density, solution) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: density(:)
        type(axibie_solution), intent(out) :: solution
        status = keep(solver, real_1(density), solution)
    end function

    integer function keep_real_2(solver, density, solution) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: density(:, :)
        type(axibie_solution), intent(out) :: solution
        status = keep(solver, real_2(density), solution)
    end function

    integer function keep_complex_1(solver, density, solution) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:)
        type(axibie_solution), intent(out) :: solution
        status = keep(solver, complex_1(density), solution)
    end function

    integer function keep_complex_2(solver, density, solution) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:, :)
        type(axibie_solution), intent(out) :: solution
        status = keep(solver, complex_2(density), solution)
    end function

    integer function get_int64(solution, key, value) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: key
        integer(c_int64_t), intent(out) :: value
        value = 0
        status = from_c(c_axibie_solution_get_int(solution%handle, to_c_string(key), value))
    end function

    integer function get_int32(solution, key, value) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: key
        integer(c_int32_t), intent(out) :: value
        integer(c_int64_t) :: wide
        status = get_int64(solution, key, wide)
        call narrow(status, key, wide, value)
    end function

    integer function axibie_solution_get_real(solution, key, value) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: key
        real(c_double), intent(out) :: value
        value = 0
        status = from_c(c_axibie_solution_get_real(solution%handle, to_c_string(key), value))
    end function

    integer function axibie_solution_get_string(solution, key, value) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: key
        character(len=*), intent(out) :: value
        character(kind=c_char, len=len(value) + 1) :: buffer
        buffer = c_null_char
        status = from_c(c_axibie_solution_get_string(solution%handle, to_c_string(key), len(buffer, c_int64_t), &
                                                     buffer))
        value = buffer(:index(buffer, c_null_char) - 1)
    end function

    ! The query "summary" in a form that can be printed at once, or else why there is none.
    function axibie_solution_summary(solution) result(summary)
        type(axibie_solution), intent(in) :: solution
        character(len=longest_summary) :: summary, found
        if (axibie_solution_get_string(solution, 'summary', found) == AXIBIE_OK) then
            summary = found
        else
            summary = axibie_last_message()
        end if
    end function

    integer function axibie_solution_set_real(solution, key, value) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: key
        real(c_double), intent(in) :: value
        status = from_c(c_axibie_solution_set_real(solution%handle, to_c_string(key), value))
    end function
end module
