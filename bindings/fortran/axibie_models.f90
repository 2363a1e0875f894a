! The surfaces, the plane and the regions of a model.
module axibie_models
    use, intrinsic :: iso_c_binding, only: c_double
    use axibie_c
    use axibie_curves
    use axibie_properties, only: axibie_set_region, set_properties, try_properties
    use axibie_solvers, only: axibie_solver, expect_place
    use axibie_status
    use axibie_views
    implicit none
    private
    public :: axibie_add_surface, axibie_add_plane, axibie_add_region

    interface axibie_add_surface
        module procedure add_curve, add_polyline
    end interface

contains

    integer function add_curve(solver, name, curve, condition, origin, axis, robin) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        type(axibie_curve), intent(in) :: curve
        character(len=*), intent(in), optional :: condition
        real(c_double), intent(in), contiguous, target, optional :: origin(:), axis(:)
        class(*), intent(in), optional :: robin
        type(view) :: place(2)
        place = [real_1(origin), real_1(axis)]
        status = expect_place(place)
        if (status == AXIBIE_OK) status = try_properties(solver, name, condition, robin)
        if (status == AXIBIE_OK) status = from_c(c_axibie_add_surface(solver%handle, to_c_string(name), curve%handle, &
                                                                      place(1)%address, place(2)%address))
        if (status == AXIBIE_OK) status = set_properties(solver, name, condition, robin)
    end function

    integer function add_polyline(solver, name, r, z, condition, origin, axis, robin) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        real(c_double), intent(in), contiguous :: r(:), z(:)
        character(len=*), intent(in), optional :: condition
        real(c_double), intent(in), contiguous, optional :: origin(:), axis(:)
        class(*), intent(in), optional :: robin
        type(axibie_curve) :: curve
        status = axibie_curve_create(curve)
        if (status == AXIBIE_OK) status = axibie_curve_add_points(curve, r, z, 0.0_c_double)
        if (status == AXIBIE_OK) status = add_curve(solver, name, curve, condition, origin, axis, robin)
        call axibie_curve_destroy(curve)
    end function

    integer function axibie_add_plane(solver, name, z, condition) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        real(c_double), intent(in) :: z
        character(len=*), intent(in), optional :: condition
        status = try_properties(solver, name, condition)
        if (status == AXIBIE_OK) status = from_c(c_axibie_add_plane(solver%handle, to_c_string(name), z))
        if (status == AXIBIE_OK) status = set_properties(solver, name, condition)
    end function

    integer function axibie_add_region(solver, name, point, coefficient, wavenumber, viscosity, permittivity, &
                                       permeability, refractive_index) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: name
        real(c_double), intent(in), contiguous, target, optional :: point(:)
        class(*), intent(in), optional :: coefficient, wavenumber, viscosity
        class(*), intent(in), optional :: permittivity, permeability, refractive_index
        type(view) :: inside
        inside = real_1(point)
        status = try_properties(solver, name, coefficient=coefficient, wavenumber=wavenumber, viscosity=viscosity, &
                                permittivity=permittivity, permeability=permeability, refractive_index=refractive_index)
        call expect_shape(status, 'point', inside, [three])
        if (status == AXIBIE_OK) status = from_c(c_axibie_add_region(solver%handle, to_c_string(name), inside%address))
        if (status == AXIBIE_OK) &
            status = axibie_set_region(solver, name, coefficient, wavenumber, viscosity, permittivity, permeability, &
                                       refractive_index)
    end function
end module
