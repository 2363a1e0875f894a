! The constant values and the sources of a solver's loads. Their functions are with the other callbacks.
module axibie_loads
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_solvers, only: axibie_get_int, axibie_solver
    use axibie_status
    use axibie_views
    implicit none
    private
    public :: axibie_set_value, axibie_add_source, axibie_clear_loads, load_or_first

    interface axibie_set_value
        module procedure value_real_0, value_real_1, value_complex_0, value_complex_1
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
    end function

    integer function axibie_add_source(solver, kind, parameters, load) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: kind
        real(c_double), intent(in), contiguous, target :: parameters(:)
        integer, intent(in), optional :: load
        type(view) :: numbers
        numbers = real_1(parameters)
        status = from_c(c_axibie_add_source(solver%handle, load_or_first(load), to_c_string(kind), length(numbers), &
                                            numbers%address))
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
        call expect_shape(status, 'value', value, [components])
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
end module
