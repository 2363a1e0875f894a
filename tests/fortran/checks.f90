! Assertions that stop the test, and the set-up that the tests share.
module checks
    use, intrinsic :: iso_fortran_env, only: error_unit, real64
    use axibie
    implicit none

    real(real64), parameter :: pi = acos(-1d0)
    complex(real64), parameter :: i_unit = (0d0, 1d0)

    ! A NaN is near nothing.
    interface expect_near
        module procedure near_real, near_complex
    end interface

contains

    subroutine expect(condition, what)
        logical, intent(in) :: condition
        character(len=*), intent(in) :: what
        if (condition) return
        write (error_unit, '(2a)') 'failed: ', what
        error stop 1
    end subroutine

    subroutine ok(status)
        integer, intent(in) :: status
        call expect(status == AXIBIE_OK, axibie_last_message())
        call expect(len(axibie_last_message()) == 0, 'success leaves no message')
    end subroutine

    subroutine expect_status(status, wanted, words)
        integer, intent(in) :: status, wanted
        character(len=*), intent(in) :: words
        character(len=:), allocatable :: message
        message = axibie_last_message()
        call expect(status == wanted .and. index(message, words) > 0, 'wanted "'//words//'", got "'//message//'"')
    end subroutine

    subroutine near_complex(found, wanted, what)
        complex(real64), intent(in) :: found(:), wanted(:)
        character(len=*), intent(in) :: what
        character(len=10) :: error
        call expect(size(found) == size(wanted) .and. size(found) > 0, what//': sizes')
        write (error, '(es10.2)') maxval(abs(found - wanted))
        call expect(all(abs(found - wanted) <= 1d-9*maxval(abs(wanted))), what//': error'//error)
    end subroutine

    subroutine near_real(found, wanted, what)
        real(real64), intent(in) :: found(:), wanted(:)
        character(len=*), intent(in) :: what
        call near_complex(cmplx(found, kind=real64), cmplx(wanted, kind=real64), what)
    end subroutine

    ! A problem on the unit sphere.
    type(axibie_solver) function sphere(problem) result(solver)
        character(len=*), intent(in) :: problem
        type(axibie_curve) :: curve
        call ok(axibie_curve_create(curve))
        call ok(axibie_curve_add_arc(curve, 0d0, 0d0, 1d0, 1d0, -pi/2, pi/2))
        call ok(axibie_create(solver, problem))
        call ok(axibie_add_body(solver, curve))
        call axibie_curve_destroy(curve)
    end function

    subroutine fetch_points(solver, xyz)
        type(axibie_solver), intent(in) :: solver
        real(real64), allocatable, intent(out) :: xyz(:, :)
        integer :: points
        call ok(axibie_get_int(solver, 'points', points))
        allocate (xyz(3, points))
        call ok(axibie_get_points(solver, xyz))
    end subroutine

    ! Whether the file holds these bytes. It is deleted.
    logical function file_holds(path, bytes)
        character(len=*), intent(in) :: path, bytes
        character(len=:), allocatable :: content
        integer :: unit, length
        open (newunit=unit, file=path, access='stream', status='old')
        inquire (unit, size=length)
        allocate (character(len=length) :: content)
        read (unit) content
        close (unit, status='delete')
        file_holds = index(content, bytes) > 0
    end function
end module
