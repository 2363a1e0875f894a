! Sources and their results, in ready-made problems on the unit sphere.
program test_sources
    use checks
    implicit none
    type(axibie_solver) :: solver
    type(axibie_solution) :: solution

    call grounded_sphere()
    call soft_sphere()
contains
    subroutine grounded_sphere()
        real(real64), parameter :: above(3) = [0d0, 0d0, 2d0]
        real(real64) :: charge, dipoles(3, 2), u, scattered
        solver = sphere('laplace-dirichlet-exterior')
        call ok(axibie_add_source(solver, 'uniform', [0d0, 0d0, 1d0]))
        call ok(axibie_add_source(solver, 'point', [0d0, 0d0, 4d0, 2d0], load=1))
        call expect_status(axibie_add_source(solver, 'point', above), AXIBIE_ERROR_ARGUMENT, '4 parameters')
        call ok(axibie_run(solver, solution))
        call ok(axibie_solution_eval(solution, 'field', above, u, load=0))
        call ok(axibie_solution_eval(solution, 'scattered', above, scattered, load=0))
        call expect_near([u, scattered], [1.75d0, -0.25d0], 'u = z - z / R^3')
        call expect_status(axibie_solution_get(solution, 'scattered', u), AXIBIE_ERROR_ARGUMENT, 'at some targets')

        ! The image of the charge is -1/2, at z = 1/4.
        call ok(axibie_solution_get(solution, 'dipole', dipoles))
        call expect_near([dipoles], [0d0, 0d0, -4*pi, 0d0, 0d0, -1d0/8], 'dipoles')
        call axibie_solution_destroy(solution)

        call ok(axibie_move(solver, '0', origin=-above/2))
        call ok(axibie_run(solver, solution))
        call ok(axibie_solution_get(solution, 'charge', charge, '0', load=1))
        call expect_near([charge], [-2d0/5], 'the image after a move')
        call axibie_solution_destroy(solution)
        call axibie_destroy(solver)
    end subroutine

    ! At k = 1, both cross sections are 4 pi times the sum of (2 n + 1) j_n^2 / (j_n^2 + y_n^2).
    subroutine soft_sphere()
        real(real64) :: extinction(2), exact
        real(real64), allocatable :: scattering(:)
        complex(real64) :: h(0:8), wrong_type(2)
        integer :: n
        h(:1) = -exp(i_unit)*[i_unit, 1 + i_unit]
        do n = 1, 7
            h(n + 1) = (2*n + 1)*h(n) - h(n - 1)
        end do
        exact = 4*pi*sum([((2*n + 1)*(real(h(n))/abs(h(n)))**2, n=0, 8)])

        solver = sphere('helmholtz-dirichlet-exterior')
        call ok(axibie_set_real(solver, 'wavenumber', 1d0))
        call ok(axibie_add_source(solver, 'plane-wave', [0d0, 0d0, 1d0]))
        call ok(axibie_add_source(solver, 'plane-wave', [3d0, 0d0, 4d0], load=1))
        call ok(axibie_run(solver, solution))
        call ok(axibie_solution_get(solution, 'extinction', extinction))
        call ok(axibie_solution_fetch(solution, 'scattering', scattering))
        call expect_near([extinction, scattering], [(exact, n=1, 4)], 'cross sections')
        call expect_status(axibie_solution_get(solution, 'extinction', wrong_type), AXIBIE_ERROR_ARGUMENT, 'is real')
        call axibie_solution_destroy(solution)
        call axibie_destroy(solver)
    end subroutine
end program
