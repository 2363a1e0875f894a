! The type and shape of a solution's results. The library counts only doubles, so it would take an array that is
! transposed, or real where it should be complex.
module axibie_layouts
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_solutions, only: axibie_solution, axibie_solution_get_int
    use axibie_status
    use axibie_views, only: refuse_shape, view
    implicit none
    private
    public :: layout, layout_at_targets, layout_on_surface, expect_layout, extent_of_rank, doubles_in

    ! What the caller gets: values(components, points, loads).
    type layout
        integer(c_int64_t) :: components = 1, points = 1, loads = 1
        integer(c_int64_t) :: doubles_per_value = 1
        ! What the library writes, of which the caller may want only some.
        integer(c_int64_t) :: loads_written = 1, loads_skipped = 0
    end type

    ! Of axibie.h. Any other quantity has one component, for each load, of the solution's type.
    character(len=*), parameter :: vectors(13) = [character(len=12) :: &
        'gradient', 'force', 'dipole', 'points', 'normals', 'grid-points', 'grid-normals', &
        'velocity', 'traction', 'torque', 'electric', 'magnetic', 'current']
    character(len=*), parameter :: geometry(8) = [character(len=12) :: &
        'points', 'normals', 'weights', 'grid-points', 'grid-normals', 'grid-weights', 'grid-body', 'grid-segment']
    character(len=*), parameter :: always_real(3) = [character(len=13) :: 'peak-gradient', 'extinction', 'scattering']
    character(len=*), parameter :: at_targets(9) = [character(len=9) :: &
        'field', 'gradient', 'scattered', 'far-field', 'velocity', 'pressure', 'stress', 'electric', 'magnetic']

contains

    pure integer(c_int64_t) function doubles_in(wanted, loads)
        type(layout), intent(in) :: wanted
        integer(c_int64_t), intent(in) :: loads
        doubles_in = wanted%doubles_per_value*wanted%components*wanted%points*loads
    end function

    ! One value for the given load, or for each.
    integer function layout_of_loads(solution, load, wanted) result(status)
        type(axibie_solution), intent(in) :: solution
        integer, intent(in), optional :: load
        type(layout), intent(out) :: wanted
        integer(c_int64_t) :: is_complex
        character(len=100) :: message
        status = axibie_solution_get_int(solution, 'complex', is_complex)
        if (status == AXIBIE_OK) status = axibie_solution_get_int(solution, 'loads', wanted%loads_written)
        if (status /= AXIBIE_OK) return
        wanted%doubles_per_value = 1 + is_complex
        if (.not. present(load)) then
            wanted%loads = wanted%loads_written
        else if (load >= 0 .and. load < wanted%loads_written) then
            wanted%loads_skipped = load
        else
            write (message, '(2(a, i0), a)') 'there is no load ', load, ': the solution has ', wanted%loads_written, &
                ', numbered from 0'
            status = refuse(AXIBIE_ERROR_ARGUMENT, trim(message))
        end if
    end function

    integer function layout_at_targets(solution, quantity, n_targets, load, wanted) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        integer(c_int64_t), intent(in) :: n_targets
        integer, intent(in), optional :: load
        type(layout), intent(out) :: wanted
        integer(c_int64_t) :: doubles
        status = layout_of_loads(solution, load, wanted)
        ! For a quantity of surfaces, the library's refusal says more than a complaint about the shape.
        if (status == AXIBIE_OK .and. all(quantity /= at_targets)) status = from_c(c_axibie_solution_eval( &
            solution%handle, to_c_string(quantity), 0_c_int64_t, c_null_ptr, 0_c_int64_t, c_null_ptr))
        if (status == AXIBIE_OK) &
            status = from_c(c_axibie_solution_size(solution%handle, to_c_string(quantity), c_null_ptr, doubles))
        if (status /= AXIBIE_OK) return
        wanted%components = doubles/doubles_in(wanted, wanted%loads_written)
        wanted%points = n_targets
    end function

    integer function layout_on_surface(solution, quantity, surface, load, wanted) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: quantity
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        type(layout), intent(out) :: wanted
        character(kind=c_char), allocatable, target :: letters(:)
        type(c_ptr) :: name
        integer(c_int64_t) :: doubles
        call optional_string(surface, letters, name)
        status = layout_of_loads(solution, load, wanted)
        ! The size would be that for one target, so let the library say that the surface is missing.
        if (status == AXIBIE_OK .and. .not. present(surface) .and. any(quantity == at_targets)) status = from_c( &
            c_axibie_solution_get(solution%handle, to_c_string(quantity), name, 0_c_int64_t, c_null_ptr))
        if (status == AXIBIE_OK) &
            status = from_c(c_axibie_solution_size(solution%handle, to_c_string(quantity), name, doubles))
        if (status /= AXIBIE_OK) return

        if (any(quantity == geometry)) wanted = layout()
        if (any(quantity == vectors)) wanted%components = 3
        if (quantity == 'density') status = axibie_solution_get_int(solution, 'unknowns', wanted%components)
        if (quantity == 'peak-gradient') wanted%components = 4
        if (quantity == 'motion') wanted%components = 6
        if (quantity == 'stress') wanted%components = 9
        if (any(quantity == always_real)) wanted%doubles_per_value = 1
        if (status == AXIBIE_OK) wanted%points = doubles/doubles_in(wanted, wanted%loads_written)
    end function

    ! Leaves out dimensions of extent 1, from the first, to reach this rank. There may be too few of them.
    subroutine extent_of_rank(wanted, rank, extent)
        type(layout), intent(in) :: wanted
        integer, intent(in) :: rank
        integer(c_int64_t), allocatable, intent(out) :: extent(:)
        integer(c_int64_t) :: full(3)
        logical :: stays(3)
        integer :: i
        full = [wanted%components, wanted%points, wanted%loads]
        stays = .true.
        do i = 1, 3
            if (full(i) == 1 .and. count(stays) > rank) stays(i) = .false.
        end do
        allocate (extent(count(stays)))
        extent = pack(full, stays)
    end subroutine

    ! Whether two shapes are the same but for dimensions of extent 1.
    pure logical function agree(a, b)
        integer(c_int64_t), intent(in) :: a(3), b(3)
        integer(c_int64_t), parameter :: ones(3) = 1
        agree = all(pack(a, a /= 1, ones) == pack(b, b /= 1, ones))
    end function

    ! The nine components of a stress may also be two dimensions of three.
    pure function folded(values, quantity) result(extent)
        type(view), intent(in) :: values
        character(len=*), intent(in) :: quantity
        integer(c_int64_t) :: extent(3)
        extent = values%extent
        if (quantity == 'stress' .and. all(extent(1:2) == 3)) extent = [9_c_int64_t, extent(3), 1_c_int64_t]
    end function

    ! Turns a good status into an error if the array has another type or shape.
    subroutine expect_layout(status, quantity, values, wanted)
        integer, intent(inout) :: status
        character(len=*), intent(in) :: quantity
        type(view), intent(in) :: values
        type(layout), intent(in) :: wanted
        character(len=*), parameter :: types(2) = [character(len=7) :: 'real', 'complex']
        integer(c_int64_t), allocatable :: extent(:)
        if (status /= AXIBIE_OK) return
        if (values%doubles_per_value /= wanted%doubles_per_value) then
            status = refuse(AXIBIE_ERROR_ARGUMENT, '"'//trim(quantity)//'" is '// &
                            trim(types(wanted%doubles_per_value))//' here, so values must be too')
        else if (.not. agree(folded(values, quantity), [wanted%components, wanted%points, wanted%loads])) then
            call extent_of_rank(wanted, values%rank, extent)
            status = refuse_shape('values', values, extent)
        end if
    end subroutine
end module
