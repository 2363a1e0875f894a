! The properties of a model's surfaces and regions.
module axibie_properties
    use, intrinsic :: iso_c_binding, only: c_double, c_null_ptr
    use axibie_c, only: c_axibie_add_plane, c_axibie_add_region
    use axibie_solvers
    use axibie_status
    implicit none
    private
    public :: axibie_set_surface, axibie_set_region, try_properties, set_properties

contains

    ! A number of any type is one optional argument, where overloads would need every mixture of real and complex.
    integer function set_number(solver, key, number) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: key
        class(*), intent(in) :: number
        complex(c_double) :: value
        select type (number)
        type is (integer)
            value = cmplx(number, kind=c_double)
        type is (real(c_double))
            value = cmplx(number, kind=c_double)
        type is (complex(c_double))
            value = number
        class default
            status = refuse(AXIBIE_ERROR_ARGUMENT, '"'//key//'" takes an integer, a real(real64) or a '// &
                            'complex(real64), such as 2, 2.2d0 or (2.2d0, 0.1d0)')
            return
        end select
        status = axibie_set_real(solver, key, real(value))
        if (status == AXIBIE_OK) status = axibie_set_real(solver, key//'_imag', aimag(value))
    end function

    integer function set_properties(solver, name, condition, robin, coefficient, wavenumber) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        character(len=*), intent(in), optional :: condition
        class(*), intent(in), optional :: robin, coefficient, wavenumber
        status = AXIBIE_OK
        if (present(condition)) status = axibie_set_string(solver, trim(name)//'.condition', condition)
        if (status == AXIBIE_OK .and. present(robin)) status = set_number(solver, trim(name)//'.robin', robin)
        if (status == AXIBIE_OK .and. present(coefficient)) &
            status = set_number(solver, trim(name)//'.coefficient', coefficient)
        if (status == AXIBIE_OK .and. present(wavenumber)) &
            status = set_number(solver, trim(name)//'.wavenumber', wavenumber)
    end function

    ! Sets them on a scratch model, so that one that is refused leaves the caller's model as it was.
    integer function try_properties(solver, name, condition, robin, coefficient, wavenumber) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        character(len=*), intent(in), optional :: condition
        class(*), intent(in), optional :: robin, coefficient, wavenumber
        type(axibie_solver) :: scratch
        character(len=64) :: problem
        status = axibie_get_string(solver, 'problem', problem)
        if (status == AXIBIE_OK) status = axibie_create(scratch, problem)
        if (status == AXIBIE_OK) status = from_c(c_axibie_add_plane(scratch%handle, to_c_string(name), 0.0_c_double))
        if (status == AXIBIE_OK) status = from_c(c_axibie_add_region(scratch%handle, to_c_string(name), c_null_ptr))
        if (status == AXIBIE_OK) status = set_properties(scratch, name, condition, robin, coefficient, wavenumber)
        call axibie_destroy(scratch)
    end function

    integer function axibie_set_surface(solver, name, condition, robin) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        character(len=*), intent(in), optional :: condition
        class(*), intent(in), optional :: robin
        status = try_properties(solver, name, condition, robin)
        if (status == AXIBIE_OK) status = set_properties(solver, name, condition, robin)
    end function

    integer function axibie_set_region(solver, name, coefficient, wavenumber) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        class(*), intent(in), optional :: coefficient, wavenumber
        status = try_properties(solver, name, coefficient=coefficient, wavenumber=wavenumber)
        if (status == AXIBIE_OK) status = set_properties(solver, name, coefficient=coefficient, wavenumber=wavenumber)
    end function
end module
