! A host built to stop at an invalid operation, a division by zero or an overflow. The library must raise none of them
! under it, even for NaN in or out, and must leave the traps as they were.
module trapped
    use, intrinsic :: ieee_arithmetic
    use checks
    implicit none
contains
    integer function dipole(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        real(real64), intent(out) :: values(*)
        values(:count) = xyz(1, :)/norm2(xyz, 1)**3
        cancel = 0
    end function

    integer function outgoing_wave(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        complex(real64), intent(out) :: values(*)
        values(:count) = 3*i_unit - 1
        cancel = 0
    end function
end module

program test_traps
    use trapped
    implicit none
    ! In general position, on the axis, on the surface, and outside the domain.
    real(real64), parameter :: targets(3, 4) = reshape([2, 1, 2, 0, 0, 2, 1, 0, 0, 0, 0, 0], [3, 4])
    logical :: before(size(ieee_usual)), after(size(ieee_usual))

    call ieee_get_halting_mode(ieee_usual, before)
    if (.not. all(before)) stop 77 ! this processor cannot trap, so the test is skipped
    call check_cylinder('dense')
    call check_cylinder('fast')
    call check_waves()
    call ieee_get_halting_mode(ieee_usual, after)
    call expect(all(after), 'the traps are still set')
contains
    subroutine check_cylinder(method)
        character(len=*), intent(in) :: method
        type(axibie_curve) :: curve
        type(axibie_solver) :: solver
        real(real64), allocatable :: xyz(:, :), density(:)
        real(real64) :: u(4), gradients(3, 4), nan
        nan = ieee_value(nan, ieee_quiet_nan)
        call ok(axibie_curve_create(curve))
        call expect(axibie_curve_add_line(curve, nan, 0d0, 1d0, 1d0) < 0, 'a NaN end is refused')
        call ok(axibie_curve_add_line(curve, 1d0, -1d0, 1d0, 1d0))
        call ok(axibie_curve_close(curve))
        call ok(axibie_create(solver, 'laplace-dirichlet-exterior'))
        call ok(axibie_add_body(solver, curve))
        call ok(axibie_set_string(solver, 'method', method))
        call expect(axibie_set_real(solver, 'tolerance', nan) < 0, 'a NaN option is refused')
        call ok(axibie_adapt(solver, dipole))

        call fetch_points(solver, xyz)
        allocate (density(size(xyz, 2)))
        density = nan
        call expect(axibie_solve(solver, density) < 0, 'NaN data are refused')
        density = 0
        call ok(axibie_solve(solver, density))
        call ok(dipole(size(density), xyz, xyz, density))
        call ok(axibie_solve(solver, density))
        call expect_status(axibie_eval(solver, density, targets, u, gradients), AXIBIE_WARNING_OUTSIDE_DOMAIN, '')
        call expect_near(u(:3), [2d0/27, 0d0, 1d0], 'a dipole inside a cylinder')
        call expect(ieee_is_nan(u(4)), 'NaN outside the domain')
        call axibie_destroy(solver)
        call axibie_curve_destroy(curve)
    end subroutine

    subroutine check_waves()
        type(axibie_solver) :: solver
        complex(real64), allocatable :: density(:)
        complex(real64) :: u(3)
        integer :: points
        solver = sphere('helmholtz-neumann-exterior')
        call ok(axibie_set_real(solver, 'wavenumber', 3d0))
        call ok(axibie_adapt_complex(solver, outgoing_wave))
        call ok(axibie_get_int(solver, 'points', points))
        density = spread(3*i_unit - 1, 1, points)
        call ok(axibie_solve(solver, density))
        call ok(axibie_eval(solver, density, targets(:, :3), u))
        call expect_near(u, exp(3*i_unit*[2, 1, 0])/[3, 2, 1], 'an outgoing wave')
        call axibie_destroy(solver)
    end subroutine
end program
