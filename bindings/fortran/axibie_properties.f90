! The properties of a model's surfaces and regions.
module axibie_properties
    use, intrinsic :: iso_c_binding, only: c_double, c_null_ptr
    use axibie_c, only: c_axibie_add_region, c_axibie_add_surface
    use axibie_curves
    use axibie_solvers
    use axibie_status
    implicit none
    private
    public :: axibie_set_surface, axibie_set_region, try_properties, set_properties

contains

    ! A number of any type is one optional argument, where overloads would need every mixture of real and complex.
    integer function read_number(key, number, value) result(status)
        character(len=*), intent(in) :: key
        class(*), intent(in) :: number
        complex(c_double), intent(out) :: value
        status = AXIBIE_OK
        value = 0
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
        end select
    end function

    integer function set_number(solver, key, number) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: key
        class(*), intent(in) :: number
        complex(c_double) :: value
        status = read_number(key, number, value)
        if (status /= AXIBIE_OK) return
        if (.not. is_flow(solver)) then
            status = axibie_set_real(solver, key, real(value))
            if (status == AXIBIE_OK) status = axibie_set_real(solver, key//'_imag', aimag(value))
        else if (abs(aimag(value)) <= 0) then
            status = axibie_set_real(solver, key, real(value))
        else
            status = refuse(AXIBIE_ERROR_ARGUMENT, '"'//key//'" must be real in a flow')
        end if
    end function

    ! A refractive index n stands for the permittivity n^2 and the permeability 1.
    integer function set_index(solver, name, number) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        class(*), intent(in) :: number
        complex(c_double) :: n
        status = read_number('refractive_index', number, n)
        if (status /= AXIBIE_OK) return
        if (real(n) < 0 .or. aimag(n) < 0) status = refuse(AXIBIE_ERROR_ARGUMENT, &
            'refractive_index must have neither part negative; a loss is a positive imaginary part')
        if (status == AXIBIE_OK) status = set_number(solver, trim(name)//'.permittivity', n*n)
        if (status == AXIBIE_OK) status = set_number(solver, trim(name)//'.permeability', 1)
    end function

    integer function set_properties(solver, name, condition, robin, coefficient, wavenumber, viscosity, &
                                    permittivity, permeability, refractive_index) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        character(len=*), intent(in), optional :: condition
        class(*), intent(in), optional :: robin, coefficient, wavenumber, viscosity
        class(*), intent(in), optional :: permittivity, permeability, refractive_index
        status = AXIBIE_OK
        if (present(condition)) status = axibie_set_string(solver, trim(name)//'.condition', condition)
        if (status == AXIBIE_OK .and. present(robin)) status = set_number(solver, trim(name)//'.robin', robin)
        if (status == AXIBIE_OK .and. present(coefficient)) &
            status = set_number(solver, trim(name)//'.coefficient', coefficient)
        if (status == AXIBIE_OK .and. present(wavenumber)) &
            status = set_number(solver, trim(name)//'.wavenumber', wavenumber)
        if (status == AXIBIE_OK .and. present(viscosity)) &
            status = set_number(solver, trim(name)//'.viscosity', viscosity)
        if (status == AXIBIE_OK .and. present(permittivity)) &
            status = set_number(solver, trim(name)//'.permittivity', permittivity)
        if (status == AXIBIE_OK .and. present(permeability)) &
            status = set_number(solver, trim(name)//'.permeability', permeability)
        if (status /= AXIBIE_OK .or. .not. present(refractive_index)) return
        if (present(permittivity) .or. present(permeability)) then
            status = refuse(AXIBIE_ERROR_ARGUMENT, &
                            'give a region a refractive_index, or its permittivity and permeability, but not both')
        else
            status = set_index(solver, name, refractive_index)
        end if
    end function

    integer function add_any_surface(solver, name) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        real(c_double), parameter :: zero = 0, one = 1
        type(axibie_curve) :: disk
        status = axibie_curve_create(disk)
        if (status == AXIBIE_OK) status = axibie_curve_add_line(disk, zero, zero, one, zero)
        if (status == AXIBIE_OK) &
            status = from_c(c_axibie_add_surface(solver%handle, to_c_string(name), disk%handle, c_null_ptr, c_null_ptr))
        call axibie_curve_destroy(disk)
    end function

    ! Sets them on a scratch model, so that one that is refused leaves the caller's model as it was.
    integer function try_properties(solver, name, condition, robin, coefficient, wavenumber, viscosity, &
                                    permittivity, permeability, refractive_index) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        character(len=*), intent(in), optional :: condition
        class(*), intent(in), optional :: robin, coefficient, wavenumber, viscosity
        class(*), intent(in), optional :: permittivity, permeability, refractive_index
        type(axibie_solver) :: scratch
        character(len=64) :: problem
        status = axibie_get_string(solver, 'problem', problem)
        if (status == AXIBIE_OK) status = axibie_create(scratch, problem)
        if (status == AXIBIE_OK) status = add_any_surface(scratch, name)
        if (status == AXIBIE_OK) status = from_c(c_axibie_add_region(scratch%handle, to_c_string(name), c_null_ptr))
        if (status == AXIBIE_OK) &
            status = set_properties(scratch, name, condition, robin, coefficient, wavenumber, viscosity, &
                                    permittivity, permeability, refractive_index)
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

    integer function axibie_set_region(solver, name, coefficient, wavenumber, viscosity, permittivity, permeability, &
                                       refractive_index) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        class(*), intent(in), optional :: coefficient, wavenumber, viscosity
        class(*), intent(in), optional :: permittivity, permeability, refractive_index
        status = try_properties(solver, name, coefficient=coefficient, wavenumber=wavenumber, viscosity=viscosity, &
                                permittivity=permittivity, permeability=permeability, refractive_index=refractive_index)
        if (status == AXIBIE_OK) &
            status = set_properties(solver, name, coefficient=coefficient, wavenumber=wavenumber, viscosity=viscosity, &
                                    permittivity=permittivity, permeability=permeability, &
                                    refractive_index=refractive_index)
    end function
end module
