! Models, against closed forms.
module model_data
    use checks
    implicit none
    complex(real64) :: amplitude = 1
contains
    integer function height(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        real(real64), intent(out) :: values(*)
        values(:count) = xyz(3, :)
        cancel = 0
    end function

    integer function complex_height(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        complex(real64), intent(out) :: values(*)
        values(:count) = amplitude*xyz(3, :)
        cancel = 0
    end function
end module

program test_models
    use model_data
    implicit none
    real(real64), parameter :: centre(3) = 0, above(3) = [0d0, 0d0, 2d0]
    type(axibie_curve) :: ball
    type(axibie_solver) :: model
    type(axibie_solution) :: solution

    call ok(axibie_curve_create(ball))
    call ok(axibie_curve_add_arc(ball, 0d0, 0d0, 1d0, 1d0, -pi/2, pi/2))
    call layered_capacitor()
    call baffled_piston()
    call absorbing_sphere()
    call moved_over_a_plane()
    call functions_follow_the_type()
    call refusals_change_nothing()
    call axibie_curve_destroy(ball)
    call axibie_solution_destroy(solution)
    call axibie_destroy(model)
contains
    subroutine start(problem)
        character(len=*), intent(in) :: problem
        call axibie_destroy(model)
        call ok(axibie_create(model, problem))
    end subroutine

    subroutine run()
        call axibie_solution_destroy(solution)
        call ok(axibie_run(model, solution))
    end subroutine

    ! Two layers of unit thickness and area pi, in series between plates.
    subroutine layered_capacitor()
        real(real64) :: charges(2)
        complex(real64) :: lossy
        character(len=16) :: padded = 'glass'
        call start('laplace')
        call ok(axibie_add_surface(model, 'bottom', [0d0, 1d0], [0d0, 0d0], 'dirichlet'))
        call ok(axibie_add_surface(model, 'top', [0d0, 1d0], [0d0, 0d0], 'dirichlet', origin=above))
        call ok(axibie_add_surface(model, 'side', [1d0, 1d0], [0d0, 2d0], 'neumann'))
        call ok(axibie_add_surface(model, 'face', [0d0, 1d0], [1d0, 1d0]))
        call ok(axibie_add_region(model, padded, [0d0, 0d0, 0.5d0], coefficient=4))
        call ok(axibie_add_region(model, 'air', [0d0, 0d0, 1.5d0]))
        call ok(axibie_set_value(model, 1d0, 'top'))
        call ok(axibie_set_value(model, 3d0, 'bottom', load=1))
        call run()
        call ok(axibie_solution_get(solution, 'charge', charges, 'top'))
        call expect_near(charges, pi*0.8d0*[1, -3], 'two loads')

        call ok(axibie_set_region(model, padded, coefficient=4 + i_unit))
        call run()
        call ok(axibie_solution_get(solution, 'charge', lossy, 'top', load=0))
        call expect_near([lossy], [pi*(4 + i_unit)/(5 + i_unit)], 'a lossy layer')

        call ok(axibie_set_region(model, 'glass', coefficient=3d0))
        call run()
        call ok(axibie_solution_get(solution, 'charge', charges, 'top'))
        call expect_near(charges, pi*0.75d0*[1, -3], 'a real number clears the imaginary part')
    end subroutine

    ! Rayleigh's integral, on the axis.
    subroutine baffled_piston()
        complex(real64), parameter :: k = (2d0, 0.25d0)
        complex(real64) :: u
        call start('helmholtz')
        call ok(axibie_add_plane(model, 'baffle', 0d0, 'neumann'))
        call ok(axibie_add_surface(model, 'piston', [0d0, 1d0], [0d0, 0d0], 'neumann'))
        call ok(axibie_add_region(model, 'air', wavenumber=k))
        call ok(axibie_set_value(model, 1d0, 'piston'))
        call run()
        call ok(axibie_solution_eval(solution, 'field', above, u))
        call expect_near([u], [(exp(2*i_unit*k) - exp(sqrt(5d0)*i_unit*k))/(i_unit*k)], 'piston')
    end subroutine

    ! u = c exp(ik (R - 1)) / R has du/dn + robin u = c (ik - 1 + robin) on the unit sphere.
    subroutine absorbing_sphere()
        complex(real64) :: mean
        call start('helmholtz')
        call ok(axibie_add_surface(model, 'foam', ball, 'robin', robin=2*i_unit))
        call ok(axibie_add_region(model, 'air', wavenumber=1))
        call ok(axibie_set_value(model, i_unit, 'foam'))
        call run()
        call ok(axibie_solution_get(solution, 'mean', mean, 'foam'))
        call expect_near([mean], [i_unit/(3*i_unit - 1)], 'robin')

        call ok(axibie_set_surface(model, 'foam', 'neumann'))
        call run()
        call ok(axibie_solution_get(solution, 'mean', mean, 'foam'))
        call expect_near([mean], [i_unit/(i_unit - 1)], 'another condition')
    end subroutine

    ! Kelvin's images, for a centre at the height cosh(alpha).
    subroutine moved_over_a_plane()
        real(real64), parameter :: alpha = 1.5d0
        real(real64) :: charge, induced
        integer :: n
        call start('laplace')
        call ok(axibie_add_plane(model, 'ground', 0d0, 'dirichlet'))
        call ok(axibie_add_surface(model, 'ball', ball, 'dirichlet', 2*above))
        call ok(axibie_add_region(model, 'air'))
        call ok(axibie_set_value(model, 1d0, 'ball'))
        call ok(axibie_move(model, 'ball', [0d0, 0d0, cosh(alpha)]))
        call run()
        call ok(axibie_solution_get(solution, 'charge', charge, 'ball'))
        call ok(axibie_solution_get(solution, 'charge', induced, 'ground'))
        call expect_near([charge, -induced], [1, 1]*4*pi*sinh(alpha)*sum([(1/sinh(n*alpha), n=1, 30)]), 'images')
    end subroutine

    ! With u = z on the sphere, u = z / R^3 outside it, whatever the material.
    subroutine functions_follow_the_type()
        real(real64) :: u(2)
        complex(real64) :: complex_u(2)
        call start('laplace')
        call ok(axibie_add_surface(model, 'ball', ball, 'dirichlet'))
        call ok(axibie_add_region(model, 'oil'))
        call ok(axibie_set_function(model, height, 'ball'))
        call expect_status(axibie_set_function_complex(model, complex_height, 'ball'), AXIBIE_ERROR_ARGUMENT, 'is real')

        call ok(axibie_set_region(model, 'oil', coefficient=2 + i_unit))
        call ok(axibie_set_function_complex(model, complex_height, 'ball', load=1))
        amplitude = i_unit
        call run()
        call ok(axibie_solution_eval(solution, 'field', above, complex_u))
        call expect_near(complex_u, [(1d0, 0d0), i_unit]/4, 'real data in a complex model')

        call ok(axibie_set_region(model, 'oil', coefficient=2))
        call axibie_solution_destroy(solution)
        call expect_status(axibie_run(model, solution), AXIBIE_ERROR_CANCELLED, '')
        amplitude = 2
        call run()
        call ok(axibie_solution_eval(solution, 'field', above, u))
        call expect_near(u, [0.25d0, 0.5d0], 'complex data with no imaginary part in a real model')
    end subroutine

    subroutine refusals_change_nothing()
        integer, parameter :: bad = AXIBIE_ERROR_ARGUMENT
        real(real64) :: charge
        call start('laplace')
        call expect_status(axibie_add_surface(model, 'ball', ball, 'dirichlett'), AXIBIE_ERROR_KEY, 'dirichlet')
        call expect_status(axibie_add_surface(model, 'ball', ball, axis=[1d0]), bad, 'axis has shape (1)')
        call expect_status(axibie_add_surface(model, 'ball', [0d0, 1d0], [0d0]), bad, 'z has shape (1)')
        call expect_status(axibie_add_plane(model, 'ground', -2d0, 'earth'), AXIBIE_ERROR_KEY, 'earth')
        call expect_status(axibie_add_region(model, 'oil', coefficient=2.2), bad, 'real(real64)')
        call expect_status(axibie_add_region(model, 'oil', centre(:2)), bad, 'point has shape (2)')
        call ok(axibie_add_surface(model, 'ball', ball, 'dirichlet'))
        call ok(axibie_add_region(model, 'air'))
        call expect_status(axibie_set_region(model, 'air', 5, wavenumber=1), AXIBIE_ERROR_UNSUPPORTED, 'helmholtz')
        call expect_status(axibie_set_region(model, 'aire', 5), AXIBIE_ERROR_KEY, 'air')
        call expect_status(axibie_move(model, 'ball', centre(:2)), bad, 'origin has shape (2)')
        call ok(axibie_set_value(model, 1d0, 'ball'))
        call run()
        call ok(axibie_solution_get(solution, 'charge', charge, 'ball'))
        call expect_near([charge], [4*pi], 'after the refusals')
    end subroutine
end program
