! Maxwell's equations, against Mie's series and the field of a dipole. In the host k is 1 and the permittivity is 4.
module light_data
    use checks
    implicit none
    real(real64), parameter :: radius = 0.8d0, up(3) = [0d0, 0d0, 1d0]
contains
    ! E of a dipole along z at the origin.
    function dipole_field(x) result(field)
        real(real64), intent(in) :: x(3)
        complex(real64) :: field(3)
        real(real64) :: r, along(3)
        r = norm2(x)
        along = x*x(3)/r**2
        field = exp(i_unit*r)/(16*pi*r)*(up - along + (3*along - up)*(1/r**2 - i_unit/r))
    end function

    integer function of_dipole(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        complex(real64), intent(out) :: values(*)
        integer :: i
        values(:3*count) = [(dipole_field(xyz(:, i)), i=1, count)]
        cancel = 0
    end function

    integer function upward(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        real(real64), intent(out) :: values(*)
        values(:3*count) = [spread(up, 2, count)]
        cancel = 0
    end function

    ! For a conductor, from the recurrence of the Riccati-Bessel functions.
    subroutine mie_coefficients(a, b)
        complex(real64), intent(out) :: a(:), b(:)
        complex(real64) :: xi(-1:size(a)), slope
        integer :: l
        xi(-1:0) = exp(i_unit*radius)*[(1d0, 0d0), -i_unit]
        do l = 1, size(a)
            xi(l) = (2*l - 1)/radius*xi(l - 1) - xi(l - 2)
            slope = xi(l - 1) - l*xi(l)/radius
            a(l) = real(slope)/slope
            b(l) = real(xi(l))/xi(l)
        end do
    end subroutine
end module

program test_light
    use light_data
    implicit none
    real(real64), parameter :: centre(3) = 0, wave(6) = [3, 0, 4, 4, 0, -3]
    type(axibie_curve) :: ball
    type(axibie_solver) :: model
    type(axibie_solution) :: solution
    complex(real64), allocatable :: matrix(:, :)

    call ok(axibie_curve_create(ball))
    call ok(axibie_curve_add_arc(ball, 0d0, 0d0, radius, radius, -pi/2, pi/2))
    call given_field()
    call conductor()
    call lossy_bead()
    call refusals()
    call axibie_curve_destroy(ball)
    call axibie_solution_destroy(solution)
    call axibie_destroy(model)
contains
    subroutine start(condition)
        character(len=*), intent(in) :: condition
        call axibie_solution_destroy(solution)
        call axibie_destroy(model)
        call ok(axibie_create(model, 'maxwell'))
        call ok(axibie_set_real(model, 'wavenumber', 0.5d0))
        call ok(axibie_add_surface(model, 'skin', ball, condition))
        call ok(axibie_add_region(model, 'host', refractive_index=2))
    end subroutine

    ! A constant field on a sphere radiates as a dipole does.
    subroutine given_field()
        real(real64), parameter :: x(3) = 1
        real(real64), allocatable :: normals(:, :)
        complex(real64), allocatable :: current(:, :)
        complex(real64) :: field(3, 4), on_equator(3), exact(3)
        on_equator = dipole_field([radius, 0d0, 0d0])
        exact = dipole_field(x)
        call start('conductor')
        call ok(axibie_set_function_complex(model, of_dipole, 'skin'))
        call ok(axibie_set_value(model, on_equator, 'skin', load=1))
        call ok(axibie_set_function(model, upward, 'skin', load=2))
        call ok(axibie_set_value(model, up, 'skin', load=3))
        call ok(axibie_run(model, solution))
        call ok(axibie_solution_eval(solution, 'electric', x, field))
        call expect_near([field], [exact, exact, exact/on_equator(3), exact/on_equator(3)], 'E')
        call ok(axibie_solution_eval(solution, 'magnetic', [2d0, 0d0, 0d0], field(:, 1), load=0))
        call expect_near(field(:, 1), exp(2*i_unit)/(16*pi)*(1 + i_unit/2)*[0, -1, 0], 'H')
        call ok(axibie_solution_fetch(solution, 'normals', normals, 'skin'))
        call ok(axibie_solution_fetch(solution, 'current', current, 'skin', load=0))
        call expect_near(current(3, :), exp(i_unit*radius)/(8*pi*radius)*(1 + i_unit/radius)*(normals(3, :)**2 - 1), &
                         'the current')
    end subroutine

    subroutine conductor()
        complex(real64) :: a(8), b(8)
        real(real64) :: area
        integer :: l
        call mie_coefficients(a, b)
        call start('conductor')
        call ok(axibie_add_source(model, 'plane-wave', wave))
        call ok(axibie_t_matrix(model, matrix, degree=1))
        call expect_near([(matrix(l, l), l=1, size(matrix, 1))], -[(a(1), b(1), l=1, 3)], 'the T-matrix')
        call ok(axibie_run(model, solution))
        call ok(axibie_radar_cross_section(solution, wave, area))
        call expect_near([area], [pi*abs(sum([((-1)**l*(2*l + 1), l=1, 8)]*(a - b)))**2], 'the echo')
    end subroutine

    subroutine lossy_bead()
        real(real64) :: averages(2), extinction
        integer :: degree, k
        call start('interface')
        call ok(axibie_add_region(model, 'bead', centre, permittivity=(6d0, 1d0), permeability=1.5d0))
        call ok(axibie_get_int(model, 'degree', degree))
        call ok(axibie_t_matrix(model, matrix))
        call expect(all(shape(matrix) == 2*degree*(degree + 2)), 'the default degree')
        call ok(axibie_average_cross_sections(model, averages(1), averages(2)))
        call expect_near(averages, 2*pi*[-sum([(real(matrix(k, k)), k=1, size(matrix, 1))]), sum(abs(matrix)**2)], &
                         'the averages')
        call ok(axibie_add_source(model, 'plane-wave', wave))
        call ok(axibie_run(model, solution))
        call ok(axibie_solution_get(solution, 'extinction', extinction))
        call expect_near([extinction], averages(1:1), 'a sphere has no orientation')
    end subroutine

    subroutine refusals()
        real(real64) :: parts(3)
        call ok(axibie_set_region(model, 'bead', refractive_index=(2d0, 1d0)))
        call expect_status(axibie_set_region(model, 'bead', permittivity=(5d0, -1d0)), AXIBIE_ERROR_ARGUMENT, 'gain')
        call expect_status(axibie_set_region(model, 'bead', refractive_index=-2), AXIBIE_ERROR_ARGUMENT, 'negative')
        call expect_status(axibie_set_region(model, 'bead', permeability=2, refractive_index=2), &
                           AXIBIE_ERROR_ARGUMENT, 'not both')
        call ok(axibie_get_real(model, 'bead.permittivity', parts(1)))
        call ok(axibie_get_real(model, 'bead.permittivity_imag', parts(2)))
        call ok(axibie_get_real(model, 'bead.permeability', parts(3)))
        call expect_near(parts, [3d0, 4d0, 1d0], 'the material of an index')
        call expect_status(axibie_set_value(model, wave, 'skin'), AXIBIE_ERROR_ARGUMENT, 'shape')
        call expect_status(axibie_radar_cross_section(solution, up, parts(1)), AXIBIE_ERROR_ARGUMENT, '6 numbers')
        call expect_status(axibie_t_matrix(model, matrix, 0), AXIBIE_ERROR_ARGUMENT, 'at least 1')
        call expect_status(axibie_t_matrix(model, matrix, 10**6), AXIBIE_ERROR_MEMORY, 'no memory')
        call expect(.not. allocated(matrix), 'a refusal leaves no matrix')
    end subroutine
end program
