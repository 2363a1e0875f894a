! Generating curves.
module axibie_curves
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_status
    use axibie_views
    implicit none
    private
    public :: axibie_curve, axibie_curve_fn, axibie_curve_create, axibie_curve_destroy, axibie_curve_close
    public :: axibie_curve_add_line, axibie_curve_add_arc, axibie_curve_add_function, axibie_curve_add_points
    public :: axibie_curve_add_file, axibie_curve_get_int, axibie_curve_get_real, axibie_curve_get_string
    public :: axibie_curve_get_corners, axibie_curve_add_polygon_file, axibie_curve_convert

    type axibie_curve
        type(c_ptr) :: handle = c_null_ptr
    end type

    abstract interface
        ! Sets point to r, z, dr/dt and dz/dt. A result other than 0 cancels.
        integer function axibie_curve_fn(t, point)
            import
            real(c_double), intent(in) :: t
            real(c_double), intent(out) :: point(4)
        end function
    end interface

    type curve_callback
        procedure(axibie_curve_fn), pointer, nopass :: fn => null()
    end type

    interface axibie_curve_get_int
        module procedure get_int32, get_int64
    end interface

contains

    integer function axibie_curve_create(curve) result(status)
        type(axibie_curve), intent(out) :: curve
        status = from_c(c_axibie_curve_create(curve%handle))
    end function

    subroutine axibie_curve_destroy(curve)
        type(axibie_curve), intent(inout) :: curve
        call c_axibie_curve_destroy(curve%handle)
        curve%handle = c_null_ptr
    end subroutine

    integer function axibie_curve_add_line(curve, r0, z0, r1, z1) result(status)
        type(axibie_curve), intent(in) :: curve
        real(c_double), intent(in) :: r0, z0, r1, z1
        status = from_c(c_axibie_curve_add_line(curve%handle, r0, z0, r1, z1))
    end function

    integer function axibie_curve_add_arc(curve, rc, zc, a, b, t0, t1) result(status)
        type(axibie_curve), intent(in) :: curve
        real(c_double), intent(in) :: rc, zc, a, b, t0, t1
        status = from_c(c_axibie_curve_add_arc(curve%handle, rc, zc, a, b, t0, t1))
    end function

    integer(c_int) function curve_fn(t, out, user) bind(c, name='')
        real(c_double), value :: t
        real(c_double), intent(out) :: out(4)
        type(c_ptr), value :: user
        type(curve_callback), pointer :: callback
        call c_f_pointer(user, callback)
        curve_fn = int(callback%fn(t, out), c_int)
    end function

    integer function axibie_curve_add_function(curve, fn, t0, t1) result(status)
        type(axibie_curve), intent(in) :: curve
        procedure(axibie_curve_fn) :: fn
        real(c_double), intent(in) :: t0, t1
        type(curve_callback), target :: callback
        callback%fn => fn
        status = from_c(c_axibie_curve_add_function(curve%handle, c_funloc(curve_fn), c_loc(callback), t0, t1))
    end function

    integer function axibie_curve_add_points(curve, r, z, corner_angle) result(status)
        type(axibie_curve), intent(in) :: curve
        real(c_double), intent(in), contiguous, target :: r(:), z(:)
        real(c_double), intent(in) :: corner_angle
        type(view) :: r_view, z_view
        r_view = real_1(r)
        z_view = real_1(z)
        status = AXIBIE_OK
        call expect_shape(status, 'z', z_view, r_view%extent)
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_curve_add_points(curve%handle, length(r_view), r_view%address, z_view%address, &
                                                  corner_angle))
    end function

    ! Absent or blank columns become an empty string, and are inferred.
    subroutine spell_columns(columns, letters)
        character(len=*), intent(in), optional :: columns
        character(kind=c_char), allocatable, intent(out) :: letters(:)
        if (present(columns)) then
            allocate (letters, source=transfer(to_c_string(columns), [c_null_char]))
        else
            allocate (letters(1))
            letters = c_null_char
        end if
    end subroutine

    integer function axibie_curve_add_file(curve, path, columns) result(status)
        type(axibie_curve), intent(in) :: curve
        character(len=*), intent(in) :: path
        character(len=*), intent(in), optional :: columns
        character(kind=c_char), allocatable, target :: letters(:)
        call spell_columns(columns, letters)
        status = from_c(c_axibie_curve_add_file(curve%handle, to_c_string(path), c_loc(letters)))
    end function

    integer function axibie_curve_add_polygon_file(curve, path, columns) result(status)
        type(axibie_curve), intent(in) :: curve
        character(len=*), intent(in) :: path
        character(len=*), intent(in), optional :: columns
        character(kind=c_char), allocatable, target :: letters(:)
        call spell_columns(columns, letters)
        status = from_c(c_axibie_curve_add_polygon_file(curve%handle, to_c_string(path), c_loc(letters)))
    end function

    integer function axibie_curve_convert(curve, unit) result(status)
        type(axibie_curve), intent(in) :: curve
        character(len=*), intent(in) :: unit
        status = from_c(c_axibie_curve_convert(curve%handle, to_c_string(unit)))
    end function

    integer function axibie_curve_close(curve) result(status)
        type(axibie_curve), intent(in) :: curve
        status = from_c(c_axibie_curve_close(curve%handle))
    end function

    integer function get_int64(curve, key, value) result(status)
        type(axibie_curve), intent(in) :: curve
        character(len=*), intent(in) :: key
        integer(c_int64_t), intent(out) :: value
        value = 0
        status = from_c(c_axibie_curve_get_int(curve%handle, to_c_string(key), value))
    end function

    integer function get_int32(curve, key, value) result(status)
        type(axibie_curve), intent(in) :: curve
        character(len=*), intent(in) :: key
        integer(c_int32_t), intent(out) :: value
        integer(c_int64_t) :: wide
        status = get_int64(curve, key, wide)
        call narrow(status, key, wide, value)
    end function

    integer function axibie_curve_get_real(curve, key, value) result(status)
        type(axibie_curve), intent(in) :: curve
        character(len=*), intent(in) :: key
        real(c_double), intent(out) :: value
        value = 0
        status = from_c(c_axibie_curve_get_real(curve%handle, to_c_string(key), value))
    end function

    integer function axibie_curve_get_string(curve, key, value) result(status)
        type(axibie_curve), intent(in) :: curve
        character(len=*), intent(in) :: key
        character(len=*), intent(out) :: value
        character(kind=c_char, len=len(value) + 1) :: buffer
        buffer = c_null_char
        status = from_c(c_axibie_curve_get_string(curve%handle, to_c_string(key), len(buffer, c_int64_t), buffer))
        value = buffer(:index(buffer, c_null_char) - 1)
    end function

    integer function axibie_curve_get_corners(curve, r, z, angles) result(status)
        type(axibie_curve), intent(in) :: curve
        real(c_double), intent(inout), contiguous, target, optional :: r(:), z(:), angles(:)
        type(view) :: arrays(3)
        integer(c_int64_t) :: count
        arrays = [real_1(r), real_1(z), real_1(angles)]
        status = get_int64(curve, 'corners', count)
        call expect_shape(status, 'r', arrays(1), [count])
        call expect_shape(status, 'z', arrays(2), [count])
        call expect_shape(status, 'angles', arrays(3), [count])
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_curve_get_corners(curve%handle, count, arrays(1)%address, arrays(2)%address, &
                                                   arrays(3)%address))
    end function
end module
