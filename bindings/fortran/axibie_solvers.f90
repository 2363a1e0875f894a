! A solver's life, its options and queries, and its grid.
module axibie_solvers
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_curves, only: axibie_curve
    use axibie_journals, only: close_journal, open_journal
    use axibie_status
    use axibie_views
    implicit none
    private
    public :: axibie_solver, axibie_create, axibie_add_body, axibie_move, axibie_destroy
    public :: axibie_set_int, axibie_set_real, axibie_set_string
    public :: axibie_get_int, axibie_get_real, axibie_get_string, axibie_get_body_int
    public :: axibie_get_points, axibie_get_labels, expect_place, expect_type, is_flow

    ! Assignment copies the handle, not the solver.
    type axibie_solver
        type(c_ptr) :: handle = c_null_ptr
    end type

    interface axibie_set_int
        module procedure set_int32, set_int64
    end interface
    interface axibie_get_int
        module procedure get_int32, get_int64
    end interface
    interface axibie_get_body_int
        module procedure get_body_int32, get_body_int64
    end interface

contains

    integer function axibie_create(solver, problem) result(status)
        type(axibie_solver), intent(out) :: solver
        character(len=*), intent(in) :: problem
        status = from_c(c_axibie_create(solver%handle, to_c_string(problem)))
        if (status /= AXIBIE_OK) return
        call close_journal(solver%handle) ! left by a solver at this address that was destroyed from C
        if (problem == 'stokes') call open_journal(solver%handle)
    end function

    subroutine axibie_destroy(solver)
        type(axibie_solver), intent(inout) :: solver
        call close_journal(solver%handle)
        call c_axibie_destroy(solver%handle)
        solver%handle = c_null_ptr
    end subroutine

    logical function is_flow(solver)
        type(axibie_solver), intent(in) :: solver
        character(len=64) :: problem
        is_flow = axibie_get_string(solver, 'problem', problem) == AXIBIE_OK
        if (is_flow) is_flow = problem == 'stokes'
    end function

    ! Real arrays for a complex problem would be overrun, and complex ones for a real problem misread.
    integer function expect_type(solver, doubles_per_value) result(status)
        type(axibie_solver), intent(in) :: solver
        integer, intent(in) :: doubles_per_value
        integer(c_int64_t) :: is_complex
        status = get_int64(solver, 'complex', is_complex)
        if (status /= AXIBIE_OK .or. doubles_per_value == 1 + is_complex) return
        if (is_complex == 1) then
            status = refuse(AXIBIE_ERROR_ARGUMENT, 'this problem is complex, so its arrays and callbacks must be too')
        else
            status = refuse(AXIBIE_ERROR_ARGUMENT, 'this problem is real, so its arrays and callbacks must be too')
        end if
    end function

    ! An origin and an axis.
    integer function expect_place(place) result(status)
        type(view), intent(in) :: place(2)
        status = AXIBIE_OK
        call expect_shape(status, 'origin', place(1), [three])
        call expect_shape(status, 'axis', place(2), [three])
    end function

    integer function axibie_add_body(solver, curve, origin, axis) result(status)
        type(axibie_solver), intent(in) :: solver
        type(axibie_curve), intent(in) :: curve
        real(c_double), intent(in), contiguous, target, optional :: origin(:), axis(:)
        type(view) :: place(2)
        place = [real_1(origin), real_1(axis)]
        status = expect_place(place)
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_add_body(solver%handle, curve%handle, place(1)%address, place(2)%address))
    end function

    integer function axibie_move(solver, surface, origin, axis) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surface
        real(c_double), intent(in), contiguous, target, optional :: origin(:), axis(:)
        type(view) :: place(2)
        place = [real_1(origin), real_1(axis)]
        status = expect_place(place)
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_move(solver%handle, to_c_string(surface), place(1)%address, place(2)%address))
    end function

    integer function set_int64(solver, key, value) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: key
        integer(c_int64_t), intent(in) :: value
        status = from_c(c_axibie_set_int(solver%handle, to_c_string(key), value))
    end function

    integer function set_int32(solver, key, value) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: key
        integer(c_int32_t), intent(in) :: value
        status = set_int64(solver, key, int(value, c_int64_t))
    end function

    integer function axibie_set_real(solver, key, value) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: key
        real(c_double), intent(in) :: value
        status = from_c(c_axibie_set_real(solver%handle, to_c_string(key), value))
    end function

    integer function axibie_set_string(solver, key, value) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: key, value
        status = from_c(c_axibie_set_string(solver%handle, to_c_string(key), to_c_string(value)))
    end function

    integer function get_int64(solver, key, value) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: key
        integer(c_int64_t), intent(out) :: value
        value = 0
        status = from_c(c_axibie_get_int(solver%handle, to_c_string(key), value))
    end function

    integer function get_int32(solver, key, value) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: key
        integer(c_int32_t), intent(out) :: value
        integer(c_int64_t) :: wide
        status = get_int64(solver, key, wide)
        call narrow(status, key, wide, value)
    end function

    integer function axibie_get_real(solver, key, value) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: key
        real(c_double), intent(out) :: value
        value = 0
        status = from_c(c_axibie_get_real(solver%handle, to_c_string(key), value))
    end function

    integer function axibie_get_string(solver, key, value) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: key
        character(len=*), intent(out) :: value
        character(kind=c_char, len=len(value) + 1) :: buffer
        buffer = c_null_char
        status = from_c(c_axibie_get_string(solver%handle, to_c_string(key), len(buffer, c_int64_t), buffer))
        value = buffer(:index(buffer, c_null_char) - 1)
    end function

    integer function get_body_int64(solver, body, key, value) result(status)
        type(axibie_solver), intent(in) :: solver
        integer, intent(in) :: body
        character(len=*), intent(in) :: key
        integer(c_int64_t), intent(out) :: value
        value = 0
        status = from_c(c_axibie_get_body_int(solver%handle, int(body, c_int64_t), to_c_string(key), value))
    end function

    integer function get_body_int32(solver, body, key, value) result(status)
        type(axibie_solver), intent(in) :: solver
        integer, intent(in) :: body
        character(len=*), intent(in) :: key
        integer(c_int32_t), intent(out) :: value
        integer(c_int64_t) :: wide
        status = get_body_int64(solver, body, key, wide)
        call narrow(status, key, wide, value)
    end function

    integer function axibie_get_points(solver, xyz, normals, weights) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(inout), contiguous, target, optional :: xyz(:, :), normals(:, :), weights(:)
        type(view) :: arrays(3)
        integer(c_int64_t) :: count
        arrays = [real_2(xyz), real_2(normals), real_1(weights)]
        status = get_int64(solver, 'points', count)
        call expect_shape(status, 'xyz', arrays(1), [three, count])
        call expect_shape(status, 'normals', arrays(2), [three, count])
        call expect_shape(status, 'weights', arrays(3), [count])
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_get_points(solver%handle, count, arrays(1)%address, arrays(2)%address, &
                                            arrays(3)%address))
    end function

    integer function axibie_get_labels(solver, body, segment) result(status)
        type(axibie_solver), intent(in) :: solver
        integer, intent(inout), optional :: body(:), segment(:)
        integer(c_int64_t), allocatable, target :: labels(:, :)
        integer(c_int64_t) :: count
        status = get_int64(solver, 'points', count)
        if (present(body)) call expect_shape(status, 'body', empty_view(shape(body, c_int64_t), 1), [count])
        if (present(segment)) call expect_shape(status, 'segment', empty_view(shape(segment, c_int64_t), 1), [count])
        if (status /= AXIBIE_OK) return
        allocate (labels(max(count, 1_c_int64_t), 2), stat=status)
        if (status /= 0) then
            status = refuse(AXIBIE_ERROR_MEMORY, 'there is no memory for the labels')
            return
        end if
        status = from_c(c_axibie_get_labels(solver%handle, count, c_loc(labels(1, 1)), c_loc(labels(1, 2))))
        if (status < AXIBIE_OK) return
        if (present(body)) body = int(labels(:count, 1))
        if (present(segment)) segment = int(labels(:count, 2))
    end function
end module
