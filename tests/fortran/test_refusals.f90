! Arrays of the wrong shape or type, and handles that are not there, get a status and a message, and nothing is written.
module wrong_type
    use checks
    implicit none
contains
    integer function complex_data(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        complex(real64), intent(out) :: values(*)
        values(:count) = 1
        cancel = 0
    end function
end module

program test_refusals
    use, intrinsic :: iso_fortran_env, only: int64
    use wrong_type
    implicit none
    integer, parameter :: n = 4*16*3
    type(axibie_solver) :: solver, waves
    type(axibie_curve) :: curve
    real(real64) :: density(n), out(2*n), matrix(n, 3), targets(3, 2), gradients(3, 3)
    complex(real64) :: complex_density(n/2)
    character(len=3) :: short
    integer :: labels(n - 1), number

    call refused(axibie_setup(solver), '')
    call refused(axibie_curve_close(curve), '')
    call axibie_destroy(solver)
    call expect_status(axibie_create(solver, 'poisson'), AXIBIE_ERROR_KEY, 'poisson')

    solver = sphere('laplace-dirichlet-exterior')
    call ok(axibie_set_int(solver, 'panels', 4))
    call ok(axibie_set_int(solver, 'order', 16))
    call ok(axibie_set_int(solver, 'n_theta', 3))
    call ok(axibie_set_int(solver, 'memory_limit', 2_int64**33))
    call ok(axibie_setup(solver))
    density = 1
    call ok(axibie_solve(solver, density))
    targets = 2
    out = 7
    matrix = 7
    gradients = 7
    complex_density = 7

    call refused(axibie_solve(solver, density, out(:n - 1)), 'density has shape (191) but needs (192)')
    call refused(axibie_solve(solver, out), '384')
    call refused(axibie_solve(solver, complex_density), 'this problem is real')
    call refused(axibie_adapt_complex(solver, complex_data), 'this problem is real')
    call refused(axibie_get_points(solver, matrix), 'xyz has shape (192, 3) but needs (3, 192)')
    call refused(axibie_get_labels(solver, segment=labels), 'segment has shape (191)')
    call refused(axibie_eval(solver, density, transpose(targets), out(:2)), 'targets has shape (2, 3)')
    call refused(axibie_eval(solver, density, targets, out(:1)), 'values has shape (1) but needs (2)')
    call refused(axibie_eval(solver, density, targets, out(:2), gradients), 'gradients has shape (3, 3)')
    call refused(axibie_eval_surface(solver, density, out), 'values has shape (384)')
    call refused(axibie_eval_flux(solver, density, out(:0)), 'fluxes has shape (0) but needs (1)')
    call refused(axibie_get_int(solver, 'memory_limit', number), 'int64')
    call refused(axibie_get_string(solver, 'problem', short), '')
    call expect_status(axibie_set_real(solver, 'tolerence', 1d-3), AXIBIE_ERROR_KEY, 'tolerance')

    call ok(axibie_curve_create(curve))
    call refused(axibie_curve_add_points(curve, [0d0, 1d0, 0d0], [0d0, 1d0], 0d0), 'z has shape (2) but needs (3)')
    call refused(axibie_add_body(solver, curve, [0d0, 9d0]), 'origin has shape (2) but needs (3)')
    call axibie_curve_destroy(curve)

    ! These have the right number of doubles, but the results would be twice as long as their array.
    waves = sphere('helmholtz-dirichlet-exterior')
    call refused(axibie_eval(waves, out, targets, out(:2)), 'this problem is complex')
    call axibie_destroy(waves)

    call expect(all(out == 7) .and. all(matrix == 7) .and. all(gradients == 7), 'nothing was written')
    call ok(axibie_eval_flux(solver, density, out(:1)))
    call expect_near(out(:1), [-4*pi], 'the solver still works')
    call axibie_destroy(solver)
    call axibie_destroy(solver)
    call refused(axibie_solve(solver, density), '')
contains
    subroutine refused(status, words)
        integer, intent(in) :: status
        character(len=*), intent(in) :: words
        call expect_status(status, AXIBIE_ERROR_ARGUMENT, words)
        call expect(len(axibie_last_message()) > 0, 'an error has a message')
    end subroutine
end program
