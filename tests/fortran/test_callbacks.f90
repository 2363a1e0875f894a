! Fortran procedures as data, kernels and progress reports, on the unit sphere.
module procedures
    use checks
    implicit none
    character(len=16) :: cancel_in = ''
    integer :: reports = 0
contains
    ! A sphere of permittivity 4 in the field of the potential -x.
    integer function dielectric_jumps(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        real(real64), intent(out) :: values(*)
        values(:2*count) = [xyz(1, :), normals(1, :)]
        cancel = 0
    end function

    integer function complex_x(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        complex(real64), intent(out) :: values(*)
        values(:count) = (1 + 2*i_unit)*xyz(1, :)
        cancel = 0
    end function

    ! On the unit sphere this is 2 x . y + 1, written so as to need every argument in its place.
    integer function smooth(count, x, difference, normal_x, normal_y, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: x(3, count), difference(3, count), normal_x(3, count), normal_y(3, count)
        real(real64), intent(out) :: values(count)
        values = 3*sum(x*normal_y, 1) + sum(difference*normal_x, 1)
        cancel = 0
    end function

    integer function complex_single_layer(count, x, difference, normal_x, normal_y, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: x(3, count), difference(3, count), normal_x(3, count), normal_y(3, count)
        complex(real64), intent(out) :: values(count)
        values = i_unit/(4*pi*norm2(difference, 1))
        cancel = 0
    end function

    integer function progress(phase, fraction) result(cancel)
        character(len=*), intent(in) :: phase
        real(real64), intent(in) :: fraction
        call expect(len(phase) == len_trim(phase) .and. fraction >= 0 .and. fraction <= 1, 'a report')
        reports = reports + 1
        cancel = merge(1, 0, phase == cancel_in)
    end function
end module

program test_callbacks
    use procedures
    implicit none
    type(axibie_solver) :: solver
    real(real64), allocatable :: xyz(:, :)

    call check_data_with_two_components()
    call check_real_kernel()
    call check_complex_kernel()
    call check_progress()
    deallocate (xyz)
contains
    ! Inside, the potential is -3 x / (eps + 2). Outside, the induced one is (eps - 1) / (eps + 2) x / R^3.
    subroutine check_data_with_two_components()
        real(real64), allocatable :: density(:)
        real(real64) :: u(2)
        solver = sphere('laplace-transmission')
        call ok(axibie_set_real(solver, 'contrast', 4d0))
        call ok(axibie_adapt(solver, dielectric_jumps))
        call fetch_points(solver, xyz)
        density = [xyz(1, :), xyz(1, :)]
        call ok(axibie_solve(solver, density))
        call ok(axibie_eval(solver, density, reshape([0.5d0, 0d0, 0d0, 2d0, 0d0, 0d0], [3, 2]), u))
        call expect_near(u, [-0.25d0, 0.125d0], 'a dielectric sphere')
        call axibie_destroy(solver)
    end subroutine

    subroutine check_real_kernel()
        real(real64), allocatable :: density(:)
        solver = sphere('custom-real')
        call ok(axibie_set_kernel(solver, smooth))
        call ok(axibie_set_string(solver, 'kernel', 'smooth'))
        call ok(axibie_set_int(solver, 'n_theta', 12))
        call ok(axibie_setup(solver))
        call fetch_points(solver, xyz)
        density = 1 + xyz(1, :)
        call ok(axibie_solve(solver, density))
        call expect_near(density, 1/(1 + 4*pi) + xyz(1, :)/(1 + 8*pi/3), 'a real kernel')
        call axibie_destroy(solver)
    end subroutine

    ! The single layer divides a harmonic of degree 1 by 3.
    subroutine check_complex_kernel()
        complex(real64), allocatable :: density(:)
        solver = sphere('custom-complex')
        call ok(axibie_set_kernel_complex(solver, complex_single_layer))
        call ok(axibie_adapt_complex(solver, complex_x))
        call fetch_points(solver, xyz)
        density = (1 + 2*i_unit)*xyz(1, :)
        call ok(axibie_solve(solver, density))
        call expect_near(density, (1 + 2*i_unit)*xyz(1, :)/(1 + i_unit/3), 'a complex kernel')
        call axibie_destroy(solver)
    end subroutine

    subroutine check_progress()
        solver = sphere('laplace-dirichlet-interior')
        call ok(axibie_set_progress(solver, progress))
        cancel_in = 'assemble'
        call expect_status(axibie_setup(solver), AXIBIE_ERROR_CANCELLED, 'cancel')
        cancel_in = ''
        reports = 0
        call ok(axibie_setup(solver))
        call expect(reports > 0, 'progress is reported')
        reports = 0
        call ok(axibie_set_progress(solver))
        call ok(axibie_set_int(solver, 'order', 8))
        call ok(axibie_setup(solver))
        call expect(reports == 0, 'the callback is removed')
        call axibie_destroy(solver)
    end subroutine
end program
