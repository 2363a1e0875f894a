! The constant values and the sources of a solver's loads. Their functions are with the other callbacks.
module axibie_loads
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_journals, only: empty_journal, note_source, note_value
    use axibie_solvers, only: axibie_get_int, axibie_get_string, axibie_solver, is_flow
    use axibie_status
    use axibie_views
    implicit none
    private
    public :: axibie_set_value, axibie_set_motion, axibie_set_force
    public :: axibie_add_source, axibie_clear_loads, load_or_first

    interface axibie_set_value
        module procedure value_real_0, value_real_1, value_complex_0, value_complex_1
    end interface
    interface axibie_add_source
        module procedure source_list, source_matrix
    end interface

contains

    pure integer(c_int64_t) function load_or_first(load)
        integer, intent(in), optional :: load
        load_or_first = 0
        if (present(load)) load_or_first = load
    end function

    integer function axibie_clear_loads(solver) result(status)
        type(axibie_solver), intent(in) :: solver
        status = from_c(c_axibie_clear_loads(solver%handle))
        if (status == AXIBIE_OK) call empty_journal(solver%handle)
    end function

    integer function source_list(solver, kind, parameters, load) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: kind
        real(c_double), intent(in), contiguous, target :: parameters(:)
        integer, intent(in), optional :: load
        type(view) :: numbers
        numbers = real_1(parameters)
        status = from_c(c_axibie_add_source(solver%handle, load_or_first(load), to_c_string(kind), length(numbers), &
                                            numbers%address))
        if (status == AXIBIE_OK) call note_source(solver%handle, load_or_first(load), kind, parameters)
    end function

    ! u = matmul(parameters, x). The library takes the matrix row by row.
    integer function source_matrix(solver, kind, parameters, load) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: kind
        real(c_double), intent(in), contiguous, target :: parameters(:, :)
        integer, intent(in), optional :: load
        status = AXIBIE_OK
        if (kind /= 'linear') status = refuse(AXIBIE_ERROR_ARGUMENT, 'only the source "linear" takes a matrix')
        call expect_shape(status, 'parameters', real_2(parameters), [three, three])
        if (status == AXIBIE_OK) status = source_list(solver, kind, [transpose(parameters)], load)
    end function

    ! The library counts doubles, so it could not tell two real values from one complex one.
    integer function set_value(solver, value, surface, load) result(status)
        type(axibie_solver), intent(in) :: solver
        type(view), intent(in) :: value
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        character(kind=c_char), allocatable, target :: letters(:)
        type(c_ptr) :: name
        integer(c_int64_t) :: components
        status = axibie_get_int(solver, 'components', components)
        if (status /= AXIBIE_OK) return
        if (.not. is_flow(solver)) then
            call expect_shape(status, 'value', value, [components])
        else if (value%doubles_per_value /= 1 .or. all(value%extent(1) /= [3, 6])) then
            status = refuse(AXIBIE_ERROR_ARGUMENT, 'a flow''s value is 3 real numbers, or 6 with a spin or a torque')
        end if
        if (status /= AXIBIE_OK) return
        call optional_string(surface, letters, name)
        status = from_c(c_axibie_set_value(solver%handle, load_or_first(load), name, length(value), value%address))
    end function

    integer function value_real_0(solver, value, surface, load) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), target :: value
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = set_value(solver, real_0(value), surface, load)
    end function

    integer function value_real_1(solver, value, surface, load) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: value(:)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = set_value(solver, real_1(value), surface, load)
        if (status == AXIBIE_OK .and. present(surface)) &
            call note_value(solver%handle, load_or_first(load), surface, value)
    end function

    integer function value_complex_0(solver, value, surface, load) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), target :: value
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = set_value(solver, complex_0(value), surface, load)
    end function

    integer function value_complex_1(solver, value, surface, load) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: value(:)
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        status = set_value(solver, complex_1(value), surface, load)
    end function

    ! A flow's value from its two vectors, of which an absent one is zero.
    integer function set_vectors(solver, surface, names, first, second, load) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surface, names(2)
        real(c_double), intent(in), contiguous, target, optional :: first(:), second(:)
        integer, intent(in), optional :: load
        real(c_double) :: value(6)
        status = AXIBIE_OK
        call expect_shape(status, trim(names(1)), real_1(first), [three])
        call expect_shape(status, trim(names(2)), real_1(second), [three])
        if (status /= AXIBIE_OK) return
        value = 0
        if (present(first)) value(1:3) = first
        if (present(second)) value(4:6) = second
        status = value_real_1(solver, value, surface, load)
    end function

    integer function expect_condition(solver, surface, allowed, what) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surface, allowed(:), what
        character(len=16) :: condition
        status = axibie_get_string(solver, trim(surface)//'.condition', condition)
        if (status /= AXIBIE_OK .or. any(allowed == condition)) return
        status = refuse(AXIBIE_ERROR_ARGUMENT, 'surface "'//trim(surface)//'" has the condition "'//trim(condition)// &
                        '", but '//what//' is for "'//trim(allowed(1))//'"')
    end function

    integer function axibie_set_motion(solver, surface, velocity, spin, load) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surface
        real(c_double), intent(in), contiguous, optional :: velocity(:), spin(:)
        integer, intent(in), optional :: load
        status = expect_condition(solver, surface, ['velocity'], 'a motion')
        if (status == AXIBIE_OK) status = set_vectors(solver, surface, ['velocity', 'spin    '], velocity, spin, load)
    end function

    integer function axibie_set_force(solver, surface, force, torque, load) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surface
        real(c_double), intent(in), contiguous, optional :: force(:), torque(:)
        integer, intent(in), optional :: load
        status = expect_condition(solver, surface, ['free     ', 'interface'], 'a force')
        if (status == AXIBIE_OK) status = set_vectors(solver, surface, ['force ', 'torque'], force, torque, load)
    end function
end module
