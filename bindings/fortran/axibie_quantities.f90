! A solution's results by name, into scalars and arrays of any type and rank that fit them.
module axibie_quantities
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_layouts
    use axibie_solutions, only: axibie_solution
    use axibie_status
    use axibie_views
    implicit none
    private
    public :: axibie_solution_eval, axibie_solution_get, axibie_solution_fetch, axibie_solution_size

    interface axibie_solution_eval
        module procedure point_real_0, point_real_1, point_real_2, point_complex_0, point_complex_1, point_complex_2
        module procedure eval_real_1, eval_real_2, eval_real_3, eval_complex_1, eval_complex_2, eval_complex_3
    end interface
    interface axibie_solution_get
        module procedure get_real_0, get_real_1, get_real_2, get_real_3
        module procedure get_complex_0, get_complex_1, get_complex_2, get_complex_3
    end interface
    ! As axibie_solution_get, into an array that it allocates.
    interface axibie_solution_fetch
        module procedure fetch_real_1, fetch_real_2, fetch_real_3, fetch_complex_1, fetch_complex_2, fetch_complex_3
    end interface
    interface axibie_solution_size
        module procedure size_int32, size_int64
    end interface

contains

    integer function no_memory() result(status)
        status = refuse(AXIBIE_ERROR_MEMORY, 'there is no memory for the values')
    end function

    ! Where the library is to write: the caller's array, or `every_load` if the caller wants only one of them.
    subroutine make_room(status, values, wanted, every_load, address)
        integer, intent(inout) :: status
        type(view), intent(in) :: values
        type(layout), intent(in) :: wanted
        real(c_double), allocatable, target, intent(out) :: every_load(:, :)
        type(c_ptr), intent(out) :: address
        address = values%address
        if (status /= AXIBIE_OK .or. wanted%loads == wanted%loads_written .or. wanted%points == 0) return
        allocate (every_load(doubles_in(wanted, wanted%loads), wanted%loads_written), stat=status)
        if (status == 0) then
            address = c_loc(every_load)
        else
            status = no_memory()
        end if
    end subroutine

    subroutine pick_load(every_load, wanted, values)
        real(c_double), intent(in) :: every_load(:, 0:)
        type(layout), intent(in) :: wanted
        type(view), intent(in) :: values
        real(c_double), pointer :: doubles(:)
        call c_f_pointer(values%address, doubles, [size(every_load, 1, c_int64_t)])
        doubles = every_load(:, wanted%loads_skipped)
    end subroutine

    integer function eval(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        type(view), intent(in) :: targets, values
        integer, intent(in), optional :: load
        type(layout) :: wanted
        real(c_double), allocatable, target :: every_load(:, :)
        type(c_ptr) :: address
        status = layout_at_targets(solution, quantity, targets%extent(2), load, wanted)
        call expect_shape(status, 'targets', targets, [three, targets%extent(2)])
        call expect_layout(status, quantity, values, wanted)
        call make_room(status, values, wanted, every_load, address)
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_solution_eval(solution%handle, to_c_string(quantity), wanted%points, targets%address, &
                                               doubles_in(wanted, wanted%loads_written), address))
        if (status >= AXIBIE_OK .and. allocated(every_load)) call pick_load(every_load, wanted, values)
    end function

    integer function get(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        type(view), intent(in) :: values
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        type(layout) :: wanted
        real(c_double), allocatable, target :: every_load(:, :)
        character(kind=c_char), allocatable, target :: letters(:)
        type(c_ptr) :: address, name
        status = layout_on_surface(solution, quantity, surface, load, wanted)
        call expect_layout(status, quantity, values, wanted)
        call make_room(status, values, wanted, every_load, address)
        if (status /= AXIBIE_OK) return
        call optional_string(surface, letters, name)
        status = from_c(c_axibie_solution_get(solution%handle, to_c_string(quantity), name, &
                                              doubles_in(wanted, wanted%loads_written), address))
        if (status >= AXIBIE_OK .and. allocated(every_load)) call pick_load(every_load, wanted, values)
    end function

    ! The shape to allocate, whose rank is the size of `extent`.
    integer function extent_to_fetch(solution, quantity, surface, load, extent) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        integer(c_int64_t), intent(out) :: extent(:)
        integer(c_int64_t), allocatable :: fitted(:)
        type(layout) :: wanted
        character(len=100) :: message
        extent = 0
        status = layout_on_surface(solution, quantity, surface, load, wanted)
        if (status /= AXIBIE_OK) return
        call extent_of_rank(wanted, size(extent), fitted)
        if (size(fitted) == size(extent)) then
            extent = fitted
        else
            write (message, '(a, i0, a, *(i0, :, ", "))') 'values has rank ', size(extent), ' but needs shape (', fitted
            status = refuse(AXIBIE_ERROR_ARGUMENT, trim(message)//')')
        end if
    end function

    integer function size_int64(solution, quantity, size, surface) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        integer(c_int64_t), intent(out) :: size
        character(len=*), intent(in), optional :: surface
        character(kind=c_char), allocatable, target :: letters(:)
        type(c_ptr) :: name
        size = 0
        call optional_string(surface, letters, name)
        status = from_c(c_axibie_solution_size(solution%handle, to_c_string(quantity), name, size))
    end function

    integer function size_int32(solution, quantity, size, surface) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        integer(c_int32_t), intent(out) :: size
        character(len=*), intent(in), optional :: surface
        integer(c_int64_t) :: wide
        status = size_int64(solution, quantity, wide, surface)
        call narrow(status, 'size', wide, size)
    end function

    integer function point_real_0(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:)
        real(c_double), intent(inout), target :: values
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_1(targets), real_0(values), load)
    end function

    integer function point_real_1(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:)
        real(c_double), intent(inout), contiguous, target :: values(:)
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_1(targets), real_1(values), load)
    end function

    integer function point_real_2(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:)
        real(c_double), intent(inout), contiguous, target :: values(:, :)
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_1(targets), real_2(values), load)
    end function

    integer function point_complex_0(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:)
        complex(c_double), intent(inout), target :: values
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_1(targets), complex_0(values), load)
    end function

    integer function point_complex_1(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:)
        complex(c_double), intent(inout), contiguous, target :: values(:)
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_1(targets), complex_1(values), load)
    end function

    integer function point_complex_2(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:)
        complex(c_double), intent(inout), contiguous, target :: values(:, :)
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_1(targets), complex_2(values), load)
    end function

    integer function eval_real_1(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:, :)
        real(c_double), intent(inout), contiguous, target :: values(:)
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_2(targets), real_1(values), load)
    end function

    integer function eval_real_2(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:, :)
        real(c_double), intent(inout), contiguous, target :: values(:, :)
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_2(targets), real_2(values), load)
    end function

    integer function eval_real_3(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:, :)
        real(c_double), intent(inout), contiguous, target :: values(:, :, :)
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_2(targets), real_3(values), load)
    end function

    integer function eval_complex_1(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:, :)
        complex(c_double), intent(inout), contiguous, target :: values(:)
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_2(targets), complex_1(values), load)
    end function

    integer function eval_complex_2(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:, :)
        complex(c_double), intent(inout), contiguous, target :: values(:, :)
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_2(targets), complex_2(values), load)
    end function

    integer function eval_complex_3(solution, quantity, targets, values, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(in), contiguous, target :: targets(:, :)
        complex(c_double), intent(inout), contiguous, target :: values(:, :, :)
        integer, intent(in), optional :: load
        status = eval(solution, quantity, real_2(targets), complex_3(values), load)
    end function

    integer function get_real_0(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(inout), target :: values
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = get(solution, quantity, real_0(values), surface, load)
    end function

    integer function get_real_1(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(inout), contiguous, target :: values(:)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = get(solution, quantity, real_1(values), surface, load)
    end function

    integer function get_real_2(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(inout), contiguous, target :: values(:, :)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = get(solution, quantity, real_2(values), surface, load)
    end function

    integer function get_real_3(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), intent(inout), contiguous, target :: values(:, :, :)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = get(solution, quantity, real_3(values), surface, load)
    end function

    integer function get_complex_0(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        complex(c_double), intent(inout), target :: values
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = get(solution, quantity, complex_0(values), surface, load)
    end function

    integer function get_complex_1(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        complex(c_double), intent(inout), contiguous, target :: values(:)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = get(solution, quantity, complex_1(values), surface, load)
    end function

    integer function get_complex_2(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        complex(c_double), intent(inout), contiguous, target :: values(:, :)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = get(solution, quantity, complex_2(values), surface, load)
    end function

    integer function get_complex_3(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        complex(c_double), intent(inout), contiguous, target :: values(:, :, :)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = get(solution, quantity, complex_3(values), surface, load)
    end function

    integer function fetch_real_1(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), allocatable, intent(out) :: values(:)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        integer(c_int64_t) :: extent(1)
        status = extent_to_fetch(solution, quantity, surface, load, extent)
        if (status /= AXIBIE_OK) return
        allocate (values(extent(1)), stat=status)
        if (status /= 0) status = no_memory()
        if (status == AXIBIE_OK) status = get_real_1(solution, quantity, values, surface, load)
        if (status < AXIBIE_OK .and. allocated(values)) deallocate (values)
    end function

    integer function fetch_real_2(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), allocatable, intent(out) :: values(:, :)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        integer(c_int64_t) :: extent(2)
        status = extent_to_fetch(solution, quantity, surface, load, extent)
        if (status /= AXIBIE_OK) return
        allocate (values(extent(1), extent(2)), stat=status)
        if (status /= 0) status = no_memory()
        if (status == AXIBIE_OK) status = get_real_2(solution, quantity, values, surface, load)
        if (status < AXIBIE_OK .and. allocated(values)) deallocate (values)
    end function

    integer function fetch_real_3(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        real(c_double), allocatable, intent(out) :: values(:, :, :)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        integer(c_int64_t) :: extent(3)
        status = extent_to_fetch(solution, quantity, surface, load, extent)
        if (status /= AXIBIE_OK) return
        allocate (values(extent(1), extent(2), extent(3)), stat=status)
        if (status /= 0) status = no_memory()
        if (status == AXIBIE_OK) status = get_real_3(solution, quantity, values, surface, load)
        if (status < AXIBIE_OK .and. allocated(values)) deallocate (values)
    end function

    integer function fetch_complex_1(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        complex(c_double), allocatable, intent(out) :: values(:)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        integer(c_int64_t) :: extent(1)
        status = extent_to_fetch(solution, quantity, surface, load, extent)
        if (status /= AXIBIE_OK) return
        allocate (values(extent(1)), stat=status)
        if (status /= 0) status = no_memory()
        if (status == AXIBIE_OK) status = get_complex_1(solution, quantity, values, surface, load)
        if (status < AXIBIE_OK .and. allocated(values)) deallocate (values)
    end function

    integer function fetch_complex_2(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        complex(c_double), allocatable, intent(out) :: values(:, :)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        integer(c_int64_t) :: extent(2)
        status = extent_to_fetch(solution, quantity, surface, load, extent)
        if (status /= AXIBIE_OK) return
        allocate (values(extent(1), extent(2)), stat=status)
        if (status /= 0) status = no_memory()
        if (status == AXIBIE_OK) status = get_complex_2(solution, quantity, values, surface, load)
        if (status < AXIBIE_OK .and. allocated(values)) deallocate (values)
    end function

    integer function fetch_complex_3(solution, quantity, values, surface, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        complex(c_double), allocatable, intent(out) :: values(:, :, :)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        integer(c_int64_t) :: extent(3)
        status = extent_to_fetch(solution, quantity, surface, load, extent)
        if (status /= AXIBIE_OK) return
        allocate (values(extent(1), extent(2), extent(3)), stat=status)
        if (status /= 0) status = no_memory()
        if (status == AXIBIE_OK) status = get_complex_3(solution, quantity, values, surface, load)
        if (status < AXIBIE_OK .and. allocated(values)) deallocate (values)
    end function
end module
