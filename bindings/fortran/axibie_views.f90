! A view is an array's address and shape, so that one routine can serve every type and rank.
module axibie_views
    use, intrinsic :: iso_c_binding, only: c_double, c_int64_t, c_loc, c_null_ptr, c_ptr
    use axibie_status, only: AXIBIE_ERROR_ARGUMENT, AXIBIE_OK, refuse
    implicit none
    private
    public :: view, real_0, real_1, real_2, real_3, complex_0, complex_1, complex_2, complex_3
    public :: empty_view, length, expect_shape, refuse_shape, three

    integer(c_int64_t), parameter :: three = 3

    ! The default is an absent argument. A scalar is seen as an array of one value.
    type view
        type(c_ptr) :: address = c_null_ptr
        integer :: rank = 0
        integer(c_int64_t) :: extent(3) = 1
        integer :: doubles_per_value = 1
    end type

    ! Where empty arrays point, since a null pointer means an absent one.
    real(c_double), target, save :: nothing = 0

contains

    ! The doubles in one column.
    pure integer(c_int64_t) function length(array)
        type(view), intent(in) :: array
        length = array%extent(1)*array%doubles_per_value
    end function

    ! Turns a good status into an error if the array is present and has another shape. Extents past its rank are 1.
    subroutine expect_shape(status, name, array, extent)
        integer, intent(inout) :: status
        character(len=*), intent(in) :: name
        type(view), intent(in) :: array
        integer(c_int64_t), intent(in) :: extent(:)
        if (status /= AXIBIE_OK .or. array%rank == 0) return
        if (all(array%extent(:size(extent)) == extent)) return
        status = refuse_shape(name, array, extent(:array%rank))
    end subroutine

    integer function refuse_shape(name, array, extent) result(status)
        character(len=*), intent(in) :: name
        type(view), intent(in) :: array
        integer(c_int64_t), intent(in) :: extent(:)
        character(len=*), parameter :: list = '(*(i0, :, ", "))'
        character(len=64) :: found, wanted
        write (found, list) array%extent(:array%rank)
        write (wanted, list) extent
        status = refuse(AXIBIE_ERROR_ARGUMENT, name//' has shape ('//trim(found)//') but needs ('//trim(wanted)//')')
    end function

    type(view) function empty_view(extent, doubles_per_value) result(v)
        integer(c_int64_t), intent(in) :: extent(:)
        integer, intent(in) :: doubles_per_value
        v%address = c_loc(nothing)
        v%rank = size(extent)
        v%extent(:v%rank) = extent
        v%doubles_per_value = doubles_per_value
    end function

    ! The caller's array must be a contiguous target, so that the address outlives these calls.

    type(view) function real_0(scalar) result(v)
        real(c_double), intent(in), target, optional :: scalar
        if (.not. present(scalar)) return
        v = empty_view([1_c_int64_t], 1)
        v%address = c_loc(scalar)
    end function

    type(view) function real_1(array) result(v)
        real(c_double), intent(in), target, optional :: array(:)
        if (.not. present(array)) return
        v = empty_view(shape(array, c_int64_t), 1)
        if (size(array, kind=c_int64_t) > 0) v%address = c_loc(array(1))
    end function

    type(view) function real_2(array) result(v)
        real(c_double), intent(in), target, optional :: array(:, :)
        if (.not. present(array)) return
        v = empty_view(shape(array, c_int64_t), 1)
        if (size(array, kind=c_int64_t) > 0) v%address = c_loc(array(1, 1))
    end function

    type(view) function real_3(array) result(v)
        real(c_double), intent(in), target, optional :: array(:, :, :)
        if (.not. present(array)) return
        v = empty_view(shape(array, c_int64_t), 1)
        if (size(array, kind=c_int64_t) > 0) v%address = c_loc(array(1, 1, 1))
    end function

    type(view) function complex_0(scalar) result(v)
        complex(c_double), intent(in), target, optional :: scalar
        if (.not. present(scalar)) return
        v = empty_view([1_c_int64_t], 2)
        v%address = c_loc(scalar)
    end function

    type(view) function complex_1(array) result(v)
        complex(c_double), intent(in), target, optional :: array(:)
        if (.not. present(array)) return
        v = empty_view(shape(array, c_int64_t), 2)
        if (size(array, kind=c_int64_t) > 0) v%address = c_loc(array(1))
    end function

    type(view) function complex_2(array) result(v)
        complex(c_double), intent(in), target, optional :: array(:, :)
        if (.not. present(array)) return
        v = empty_view(shape(array, c_int64_t), 2)
        if (size(array, kind=c_int64_t) > 0) v%address = c_loc(array(1, 1))
    end function

    type(view) function complex_3(array) result(v)
        complex(c_double), intent(in), target, optional :: array(:, :, :)
        if (.not. present(array)) return
        v = empty_view(shape(array, c_int64_t), 2)
        if (size(array, kind=c_int64_t) > 0) v%address = c_loc(array(1, 1, 1))
    end function
end module
