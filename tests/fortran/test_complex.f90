! Complex arrays of each rank, outside the unit sphere, where the data c give c exp(ik (R - 1)) / R.
program test_complex
    use checks
    implicit none
    real(real64), parameter :: k = 2, targets(3, 2) = reshape([2d0, 1d0, 2d0, 0d0, 0d0, -2d0], [3, 2])
    complex(real64), parameter :: c(2) = [(1d0, 0d0), (2d0, -3d0)], slope = i_unit*k - 1
    complex(real64), parameter :: wave(2) = [exp(2*i_unit*k)/3, exp(i_unit*k)/2]
    type(axibie_solver) :: solver
    complex(real64), allocatable :: data(:, :), density(:, :)
    integer :: points
    logical :: changed

    solver = sphere('helmholtz-dirichlet-exterior')
    call ok(axibie_set_real(solver, 'wavenumber', k))
    changed = .true.
    do while (changed)
        call ok(axibie_get_int(solver, 'points', points))
        data = spread(c, 1, points)
        call ok(axibie_refine(solver, data, changed))
    end do
    call ok(axibie_refine(solver, data(:, 2), changed))
    call expect(.not. changed, 'one column of resolved data is resolved')
    allocate (density, mold=data)
    call ok(axibie_setup(solver))
    call check_many()
    call check_one()
    call axibie_destroy(solver)
    deallocate (data, density)
contains
    subroutine check_many()
        complex(real64) :: values(2, 2), gradients(3, 2, 2), fluxes(1, 2), u(points, 2), dudn(points, 2)
        call ok(axibie_solve(solver, data, density))
        call ok(axibie_eval(solver, density, targets, values, gradients))
        call expect_near([values], [c(1)*wave, c(2)*wave], 'values')
        call expect_near(gradients(3, 2, :), -c*wave(2)*(i_unit*k - 0.5d0), 'gradients')
        call ok(axibie_eval_flux(solver, density, fluxes))
        call expect_near([fluxes], 4*pi*slope*c, 'fluxes')
        call ok(axibie_eval_surface(solver, density, u, dudn))
        call expect_near([u, dudn], [data, slope*data], 'surface fields')
        call ok(axibie_eval_far_field(solver, density, targets, values))
        call expect_near([values], [c(1), c(1), c(2), c(2)]*exp(-i_unit*k), 'far fields')
        u = data
        call ok(axibie_solve(solver, u))
        call expect_near([u], [density], 'in place')
    end subroutine

    subroutine check_one()
        complex(real64) :: one(points), other(points), values(2), gradients(3, 2), flux(1)
        call ok(axibie_solve(solver, data(:, 2), one))
        other = data(:, 2)
        call ok(axibie_solve(solver, other))
        call expect_near(other, one, 'in place')
        call ok(axibie_eval(solver, one, targets, values, gradients))
        call expect_near([values, gradients(3, 2)], c(2)*[wave, -wave(2)*(i_unit*k - 0.5d0)], 'values and gradient')
        call ok(axibie_eval_flux(solver, one, flux))
        call expect_near(flux, [4*pi*slope*c(2)], 'flux')
        call ok(axibie_eval_surface(solver, one, normal_derivatives=other))
        call expect_near(other, slope*data(:, 2), 'du/dn')
        call ok(axibie_eval_far_field(solver, one, targets, values))
        call expect_near(values, [c(2), c(2)]*exp(-i_unit*k), 'far field')
        call ok(axibie_write_vtk(solver, 'complex.vtk', one))
        call expect(file_holds('complex.vtk', 'dudn_imag'), 'a file with complex fields')
    end subroutine
end program
