! Real arrays of each rank, outside the unit sphere, where the data 1 and x give 1 / R and x / R^3.
program test_real
    use checks
    implicit none
    real(real64), parameter :: targets(3, 2) = reshape([2d0, 1d0, 2d0, 0d0, 0d0, -2d0], [3, 2])
    type(axibie_solver) :: solver
    real(real64), allocatable :: xyz(:, :), data(:, :), density(:, :)

    solver = sphere('laplace-dirichlet-exterior')
    call refine_and_solve()
    call check_options()
    call check_grid()
    call check_many()
    call check_one()
    call check_vtk()
    call axibie_destroy(solver)
    call check_singular_values()
    call check_placed_bodies()
    deallocate (xyz, data, density)
contains
    subroutine refine_and_solve()
        logical :: changed
        changed = .true.
        do while (changed)
            call fetch_points(solver, xyz)
            data = reshape([1 + 0*xyz(1, :), xyz(1, :)], [size(xyz, 2), 2])
            call ok(axibie_refine(solver, data, changed))
        end do
        call ok(axibie_refine(solver, data(:, 2), changed))
        call expect(.not. changed, 'one column of resolved data is resolved')
        allocate (density, mold=data)
        call ok(axibie_setup(solver))
        call ok(axibie_solve(solver, data, density))
    end subroutine

    subroutine check_options()
        use, intrinsic :: iso_fortran_env, only: int64
        type(axibie_solver) :: other
        character(len=40) :: text
        real(real64) :: tolerance
        integer(int64) :: limit
        integer :: order
        other = sphere('laplace-neumann-interior   ')
        call ok(axibie_set_int(other, 'order  ', 12))
        call ok(axibie_set_int(other, 'memory_limit', 5000000000_int64))
        call ok(axibie_set_real(other, 'tolerance', 1d-7))
        call ok(axibie_set_string(other, 'method', 'dense   '))
        call ok(axibie_get_int(other, 'order', order))
        call ok(axibie_get_int(other, 'memory_limit', limit))
        call ok(axibie_get_real(other, 'tolerance', tolerance))
        call ok(axibie_get_string(other, 'method', text(:5)))
        call expect(order == 12 .and. limit == 5000000000_int64 .and. tolerance == 1d-7, 'numeric options')
        call expect(text(:5) == 'dense', 'a string that just fits')
        call ok(axibie_get_string(other, 'problem', text))
        call expect(text == 'laplace-neumann-interior', 'a string padded with blanks')
        text = axibie_version()
        call expect(len(axibie_version()) >= 5 .and. verify(trim(text), '0123456789.') == 0, 'the version')
        call axibie_destroy(other)
    end subroutine

    subroutine check_grid()
        real(real64) :: normals(3, size(xyz, 2)), weights(size(xyz, 2))
        call ok(axibie_get_points(solver, normals=normals, weights=weights))
        call expect_near([normals], [xyz], 'normals')
        call expect_near([sum(weights)], [4*pi], 'area')
    end subroutine

    subroutine check_many()
        real(real64) :: values(2, 2), gradients(3, 2, 2), fluxes(1, 2), u(size(xyz, 2), 2), dudn(size(xyz, 2), 2)
        call ok(axibie_eval(solver, density, targets, values, gradients))
        call expect_near([values], [1d0/3, 0.5d0, 2d0/27, 0d0], 'values')
        call expect_near([gradients(:, :, 1)], [-targets(:, 1)/27, -targets(:, 2)/8], 'gradient of 1 / R')
        call expect_near(gradients(:, 2, 2), [0.125d0, 0d0, 0d0], 'gradient of x / R^3')
        call ok(axibie_eval_flux(solver, density, fluxes))
        call expect_near([fluxes], [-4*pi, 0d0], 'fluxes')
        call ok(axibie_eval_surface(solver, density, u, dudn))
        call expect_near([u, dudn], [data, -data(:, 1), -2*data(:, 2)], 'surface fields')
        u = data
        call ok(axibie_solve(solver, u))
        call expect_near([u], [density], 'in place')
    end subroutine

    ! Rows of a matrix are not contiguous.
    subroutine check_one()
        real(real64) :: rows(2, size(xyz, 2)), values(2, 2), gradients(3, 2), flux(1)
        rows = 7
        values = 7
        call ok(axibie_solve(solver, xyz(1, :), rows(1, :)))
        call ok(axibie_eval(solver, rows(1, :), targets, values(2, :)))
        call expect_near([values], [7d0, 2d0/27, 7d0, 0d0], 'values in a row')
        call expect(all(rows(2, :) == 7), 'the other row is untouched')
        rows(2, :) = 1
        call ok(axibie_solve(solver, rows(2, :)))
        call ok(axibie_eval(solver, rows(2, :), targets, gradients=gradients))
        call expect_near(gradients(:, 2), [0d0, 0d0, 0.25d0], 'gradients alone')
        call ok(axibie_eval_flux(solver, rows(2, :), flux))
        call expect_near(flux, [-4*pi], 'flux')
        call ok(axibie_eval_surface(solver, rows(1, :), normal_derivatives=rows(2, :)))
        call expect_near(rows(2, :), -2*xyz(1, :), 'du/dn alone')
        call ok(axibie_eval(solver, rows(1, :), targets(:, :0), values(:0, 1)))
    end subroutine

    subroutine check_vtk()
        call ok(axibie_write_vtk(solver, 'real.vtk   ', density(:, 1)))
        call expect(file_holds('real.vtk', 'dudn'), 'a file with fields')
        call ok(axibie_write_vtk(solver, 'real.vtk'))
        call expect(.not. file_holds('real.vtk', 'dudn'), 'a file without')
    end subroutine

    ! The double layer on a sphere multiplies a harmonic of degree l by 1 / 2 + 1 / (4 l + 2), and mode n has l >= n.
    subroutine check_singular_values()
        real(real64) :: smallest, largest
        solver = sphere('laplace-dirichlet-interior')
        call ok(axibie_set_int(solver, 'n_theta', 8))
        call ok(axibie_setup(solver))
        call ok(axibie_get_singular_values(solver, 1, smallest, largest))
        call expect(abs(largest - 2d0/3) < 1d-3 .and. abs(smallest - 0.5d0) < 0.05d0, 'singular values')
        call axibie_destroy(solver)
    end subroutine

    subroutine check_placed_bodies()
        type(axibie_curve) :: curve
        integer, allocatable :: body(:), segment(:)
        integer :: first
        call ok(axibie_curve_create(curve))
        call ok(axibie_curve_add_arc(curve, 0d0, 0d0, 1d0, 2d0, -pi/2, 0d0))
        call ok(axibie_curve_add_arc(curve, 0d0, 0d0, 1d0, 2d0, 0d0, pi/2))
        call ok(axibie_create(solver, 'laplace-dirichlet-exterior'))
        call ok(axibie_add_body(solver, curve))
        call ok(axibie_add_body(solver, curve, origin=[9d0, 0d0, 0d0], axis=[1d0, 0d0, 0d0]))
        call fetch_points(solver, xyz)
        allocate (body(size(xyz, 2)), segment(size(xyz, 2)))
        call ok(axibie_get_labels(solver, body=body))
        call ok(axibie_get_labels(solver, segment=segment))
        call ok(axibie_get_body_int(solver, 1, 'first_point', first))
        call expect(all(body(:first) == 0) .and. all(body(first + 1:) == 1), 'bodies')
        call expect(all(segment(first + 1:) == merge(1, 0, xyz(1, first + 1:) > 9)), 'segments')
        call axibie_destroy(solver)
        call axibie_curve_destroy(curve)
    end subroutine
end program
