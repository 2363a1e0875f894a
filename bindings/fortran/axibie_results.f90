! What a density gives. The library cannot see the size of an output, so each is checked here.
module axibie_results
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_solvers, only: axibie_get_int, axibie_solver, expect_type
    use axibie_status
    use axibie_views
    implicit none
    private
    public :: axibie_eval, axibie_eval_surface, axibie_eval_flux, axibie_eval_far_field
    public :: axibie_get_singular_values, axibie_write_vtk

    interface axibie_eval
        module procedure eval_real_1, eval_real_2, eval_complex_1, eval_complex_2
        module procedure point_real_1, point_real_2, point_complex_1, point_complex_2
    end interface
    interface axibie_eval_surface
        module procedure surface_real_1, surface_real_2, surface_complex_1, surface_complex_2
    end interface
    interface axibie_eval_flux
        module procedure flux_real_1, flux_real_2, flux_complex_1, flux_complex_2
    end interface
    interface axibie_eval_far_field
        module procedure far_field_complex_1, far_field_complex_2, direction_complex_1, direction_complex_2
    end interface
    interface axibie_write_vtk
        module procedure vtk_surface, vtk_real, vtk_complex
    end interface

contains

    integer function eval(solver, density, targets, values, gradients) result(status)
        type(axibie_solver), intent(in) :: solver
        type(view), intent(in) :: density, targets, values, gradients
        associate (n_targets => targets%extent(2), n_rhs => density%extent(2))
            status = expect_type(solver, density%doubles_per_value)
            call expect_shape(status, 'targets', targets, [three, n_targets])
            if (targets%rank == 1) then
                call expect_shape(status, 'values', values, [n_rhs])
                call expect_shape(status, 'gradients', gradients, [three, n_rhs])
            else
                call expect_shape(status, 'values', values, [n_targets, n_rhs])
                call expect_shape(status, 'gradients', gradients, [three, n_targets, n_rhs])
            end if
            if (status /= AXIBIE_OK) return
            status = from_c(c_axibie_eval(solver%handle, length(density), n_rhs, density%address, n_targets, &
                                          targets%address, values%address, gradients%address))
        end associate
    end function

    integer function surface(solver, density, values, normal_derivatives) result(status)
        type(axibie_solver), intent(in) :: solver
        type(view), intent(in) :: density, values, normal_derivatives
        integer(c_int64_t) :: points
        status = expect_type(solver, density%doubles_per_value)
        if (status == AXIBIE_OK) status = axibie_get_int(solver, 'points', points)
        if (status /= AXIBIE_OK) return
        call expect_shape(status, 'values', values, [points, density%extent(2)])
        call expect_shape(status, 'normal_derivatives', normal_derivatives, [points, density%extent(2)])
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_eval_surface(solver%handle, length(density), density%extent(2), density%address, &
                                              values%address, normal_derivatives%address))
    end function

    integer function flux(solver, density, fluxes) result(status)
        type(axibie_solver), intent(in) :: solver
        type(view), intent(in) :: density, fluxes
        integer(c_int64_t) :: bodies
        status = expect_type(solver, density%doubles_per_value)
        if (status == AXIBIE_OK) status = axibie_get_int(solver, 'bodies', bodies)
        if (status == AXIBIE_OK) call expect_shape(status, 'fluxes', fluxes, [bodies, density%extent(2)])
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_eval_flux(solver%handle, length(density), density%extent(2), density%address, &
                                           fluxes%address))
    end function

    integer function far_field(solver, density, directions, values) result(status)
        type(axibie_solver), intent(in) :: solver
        type(view), intent(in) :: density, directions, values
        associate (n_directions => directions%extent(2), n_rhs => density%extent(2))
            status = expect_type(solver, density%doubles_per_value)
            call expect_shape(status, 'directions', directions, [three, n_directions])
            if (directions%rank == 1) then
                call expect_shape(status, 'values', values, [n_rhs])
            else
                call expect_shape(status, 'values', values, [n_directions, n_rhs])
            end if
            if (status /= AXIBIE_OK) return
            status = from_c(c_axibie_eval_far_field(solver%handle, length(density), n_rhs, density%address, &
                                                    n_directions, directions%address, values%address))
        end associate
    end function

    integer function vtk(solver, path, density) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: path
        type(view), intent(in) :: density
        status = expect_type(solver, density%doubles_per_value)
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_write_vtk(solver%handle, to_c_string(path), length(density), density%address))
    end function

    integer function axibie_get_singular_values(solver, mode, smallest, largest) result(status)
        type(axibie_solver), intent(in) :: solver
        integer, intent(in) :: mode
        real(c_double), intent(out) :: smallest, largest
        smallest = 0
        largest = 0
        status = from_c(c_axibie_get_singular_values(solver%handle, int(mode, c_int64_t), smallest, largest))
    end function

    integer function eval_real_1(solver, density, targets, values, gradients) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: density(:), targets(:, :)
        real(c_double), intent(inout), contiguous, target, optional :: values(:), gradients(:, :)
        status = eval(solver, real_1(density), real_2(targets), real_1(values), real_2(gradients))
    end function

    integer function eval_real_2(solver, density, targets, values, gradients) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: density(:, :), targets(:, :)
        real(c_double), intent(inout), contiguous, target, optional :: values(:, :), gradients(:, :, :)
        status = eval(solver, real_2(density), real_2(targets), real_2(values), real_3(gradients))
    end function

    integer function eval_complex_1(solver, density, targets, values, gradients) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:)
        real(c_double), intent(in), contiguous, target :: targets(:, :)
        complex(c_double), intent(inout), contiguous, target, optional :: values(:), gradients(:, :)
        status = eval(solver, complex_1(density), real_2(targets), complex_1(values), complex_2(gradients))
    end function

    integer function eval_complex_2(solver, density, targets, values, gradients) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:, :)
        real(c_double), intent(in), contiguous, target :: targets(:, :)
        complex(c_double), intent(inout), contiguous, target, optional :: values(:, :), gradients(:, :, :)
        status = eval(solver, complex_2(density), real_2(targets), complex_2(values), complex_3(gradients))
    end function

    integer function point_real_1(solver, density, targets, values, gradients) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: density(:)
        real(c_double), intent(in), contiguous, target :: targets(:)
        real(c_double), intent(inout), target, optional :: values
        real(c_double), intent(inout), contiguous, target, optional :: gradients(:)
        status = eval(solver, real_1(density), real_1(targets), real_0(values), real_1(gradients))
    end function

    integer function point_real_2(solver, density, targets, values, gradients) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: density(:, :)
        real(c_double), intent(in), contiguous, target :: targets(:)
        real(c_double), intent(inout), contiguous, target, optional :: values(:)
        real(c_double), intent(inout), contiguous, target, optional :: gradients(:, :)
        status = eval(solver, real_2(density), real_1(targets), real_1(values), real_2(gradients))
    end function

    integer function point_complex_1(solver, density, targets, values, gradients) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:)
        real(c_double), intent(in), contiguous, target :: targets(:)
        complex(c_double), intent(inout), target, optional :: values
        complex(c_double), intent(inout), contiguous, target, optional :: gradients(:)
        status = eval(solver, complex_1(density), real_1(targets), complex_0(values), complex_1(gradients))
    end function

    integer function point_complex_2(solver, density, targets, values, gradients) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:, :)
        real(c_double), intent(in), contiguous, target :: targets(:)
        complex(c_double), intent(inout), contiguous, target, optional :: values(:)
        complex(c_double), intent(inout), contiguous, target, optional :: gradients(:, :)
        status = eval(solver, complex_2(density), real_1(targets), complex_1(values), complex_2(gradients))
    end function

    integer function surface_real_1(solver, density, values, normal_derivatives) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: density(:)
        real(c_double), intent(inout), contiguous, target, optional :: values(:), normal_derivatives(:)
        status = surface(solver, real_1(density), real_1(values), real_1(normal_derivatives))
    end function

    integer function surface_real_2(solver, density, values, normal_derivatives) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: density(:, :)
        real(c_double), intent(inout), contiguous, target, optional :: values(:, :), normal_derivatives(:, :)
        status = surface(solver, real_2(density), real_2(values), real_2(normal_derivatives))
    end function

    integer function surface_complex_1(solver, density, values, normal_derivatives) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:)
        complex(c_double), intent(inout), contiguous, target, optional :: values(:), normal_derivatives(:)
        status = surface(solver, complex_1(density), complex_1(values), complex_1(normal_derivatives))
    end function

    integer function surface_complex_2(solver, density, values, normal_derivatives) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:, :)
        complex(c_double), intent(inout), contiguous, target, optional :: values(:, :), normal_derivatives(:, :)
        status = surface(solver, complex_2(density), complex_2(values), complex_2(normal_derivatives))
    end function

    integer function flux_real_1(solver, density, fluxes) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: density(:)
        real(c_double), intent(inout), contiguous, target :: fluxes(:)
        status = flux(solver, real_1(density), real_1(fluxes))
    end function

    integer function flux_real_2(solver, density, fluxes) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(in), contiguous, target :: density(:, :)
        real(c_double), intent(inout), contiguous, target :: fluxes(:, :)
        status = flux(solver, real_2(density), real_2(fluxes))
    end function

    integer function flux_complex_1(solver, density, fluxes) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:)
        complex(c_double), intent(inout), contiguous, target :: fluxes(:)
        status = flux(solver, complex_1(density), complex_1(fluxes))
    end function

    integer function flux_complex_2(solver, density, fluxes) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:, :)
        complex(c_double), intent(inout), contiguous, target :: fluxes(:, :)
        status = flux(solver, complex_2(density), complex_2(fluxes))
    end function

    integer function far_field_complex_1(solver, density, directions, values) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:)
        real(c_double), intent(in), contiguous, target :: directions(:, :)
        complex(c_double), intent(inout), contiguous, target :: values(:)
        status = far_field(solver, complex_1(density), real_2(directions), complex_1(values))
    end function

    integer function far_field_complex_2(solver, density, directions, values) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:, :)
        real(c_double), intent(in), contiguous, target :: directions(:, :)
        complex(c_double), intent(inout), contiguous, target :: values(:, :)
        status = far_field(solver, complex_2(density), real_2(directions), complex_2(values))
    end function

    integer function direction_complex_1(solver, density, directions, values) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:)
        real(c_double), intent(in), contiguous, target :: directions(:)
        complex(c_double), intent(inout), target :: values
        status = far_field(solver, complex_1(density), real_1(directions), complex_0(values))
    end function

    integer function direction_complex_2(solver, density, directions, values) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), intent(in), contiguous, target :: density(:, :)
        real(c_double), intent(in), contiguous, target :: directions(:)
        complex(c_double), intent(inout), contiguous, target :: values(:)
        status = far_field(solver, complex_2(density), real_1(directions), complex_1(values))
    end function

    integer function vtk_surface(solver, path) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: path
        status = from_c(c_axibie_write_vtk(solver%handle, to_c_string(path), 0_c_int64_t, c_null_ptr))
    end function

    integer function vtk_real(solver, path, density) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: path
        real(c_double), intent(in), contiguous, target :: density(:)
        status = vtk(solver, path, real_1(density))
    end function

    integer function vtk_complex(solver, path, density) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: path
        complex(c_double), intent(in), contiguous, target :: density(:)
        status = vtk(solver, path, complex_1(density))
    end function
end module
