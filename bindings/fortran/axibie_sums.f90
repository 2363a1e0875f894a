! New solutions from old ones: chosen loads, weighted sums, multiples, sums, and the whole from its shares.
module axibie_sums
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_solutions, only: axibie_solution, axibie_solution_get_int
    use axibie_status
    use axibie_views
    implicit none
    private
    public :: axibie_solution_combine, axibie_solution_scale, axibie_solution_add, axibie_solution_merge
    public :: axibie_solution_select

    interface axibie_solution_combine
        module procedure combine_real, combine_complex
    end interface
    interface axibie_solution_scale
        module procedure scale_real, scale_complex
    end interface

contains

    integer function combine(solution, weights, sum) result(status)
        type(axibie_solution), intent(in) :: solution
        type(view), intent(in) :: weights
        type(axibie_solution), intent(out) :: sum
        integer(c_int64_t) :: loads
        status = axibie_solution_get_int(solution, 'loads', loads)
        call expect_shape(status, 'weights', weights, [loads])
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_solution_combine(solution%handle, length(weights), weights%address, sum%handle))
    end function

    integer function combine_real(solution, weights, sum) result(status)
        type(axibie_solution), intent(in) :: solution
        real(c_double), intent(in), contiguous, target :: weights(:)
        type(axibie_solution), intent(out) :: sum
        integer(c_int64_t) :: is_complex
        status = axibie_solution_get_int(solution, 'complex', is_complex)
        if (status /= AXIBIE_OK) return
        if (is_complex == 1) then
            status = combine_complex(solution, cmplx(weights, kind=c_double), sum)
        else
            status = combine(solution, real_1(weights), sum)
        end if
    end function

    integer function combine_complex(solution, weights, sum) result(status)
        type(axibie_solution), intent(in) :: solution
        complex(c_double), intent(in), contiguous, target :: weights(:)
        type(axibie_solution), intent(out) :: sum
        integer(c_int64_t) :: is_complex
        status = axibie_solution_get_int(solution, 'complex', is_complex)
        if (status /= AXIBIE_OK) return
        if (is_complex == 1) then
            status = combine(solution, complex_1(weights), sum)
        else
            status = refuse(AXIBIE_ERROR_ARGUMENT, 'this solution is real, so its weights must be too')
        end if
    end function

    integer function axibie_solution_select(solution, loads, part) result(status)
        type(axibie_solution), intent(in) :: solution
        integer, intent(in) :: loads(:)
        type(axibie_solution), intent(out) :: part
        status = from_c(c_axibie_solution_select(solution%handle, size(loads, kind=c_int64_t), int(loads, c_int64_t), &
                                                 part%handle))
    end function

    integer function scale_real(solution, factor, product) result(status)
        type(axibie_solution), intent(in) :: solution
        real(c_double), intent(in), target :: factor
        type(axibie_solution), intent(out) :: product
        status = from_c(c_axibie_solution_scale(solution%handle, 1_c_int64_t, c_loc(factor), product%handle))
    end function

    integer function scale_complex(solution, factor, product) result(status)
        type(axibie_solution), intent(in) :: solution
        complex(c_double), intent(in), target :: factor
        type(axibie_solution), intent(out) :: product
        status = from_c(c_axibie_solution_scale(solution%handle, 2_c_int64_t, c_loc(factor), product%handle))
    end function

    integer function axibie_solution_add(first, second, sum) result(status)
        type(axibie_solution), intent(in) :: first, second
        type(axibie_solution), intent(out) :: sum
        status = from_c(c_axibie_solution_add(first%handle, second%handle, sum%handle))
    end function

    integer function axibie_solution_merge(shares, whole) result(status)
        type(axibie_solution), intent(in) :: shares(:)
        type(axibie_solution), intent(out) :: whole
        type(c_ptr) :: handles(size(shares))
        integer :: i
        do i = 1, size(shares)
            handles(i) = shares(i)%handle
        end do
        status = from_c(c_axibie_solution_merge(size(shares, kind=c_int64_t), handles, whole%handle))
    end function
end module
