! Stokes flow, against closed forms.
module flow_data
    use checks
    implicit none
contains
    ! The slip that drives a unit sphere at 2 / 3 along z.
    integer function squirm(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        real(real64), intent(out) :: values(*)
        integer :: i
        values(:3*count) = [(normals(3, i)*normals(:, i) - [0, 0, 1], i=1, count)]
        cancel = 0
    end function

    integer function buoyancy(count, xyz, normals, values) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        real(real64), intent(out) :: values(*)
        values(:3*count) = [spread(xyz(3, :), 1, 3)*normals]
        cancel = 0
    end function

    function diagonal(entries) result(matrix)
        real(real64), intent(in) :: entries(:)
        real(real64) :: matrix(size(entries), size(entries))
        integer :: i
        matrix = 0
        do i = 1, size(entries)
            matrix(i, i) = entries(i)
        end do
    end function
end module

program test_flows
    use flow_data
    implicit none
    real(real64), parameter :: up(3) = [0d0, 0d0, 1d0], sphere_resistance(6) = pi*[6, 6, 6, 8, 8, 8]
    type(axibie_curve) :: ball
    type(axibie_solver) :: model
    type(axibie_solution) :: solution

    call ok(axibie_curve_create(ball))
    call ok(axibie_curve_add_arc(ball, 0d0, 0d0, 1d0, 1d0, -pi/2, pi/2))
    call towed_sphere()
    call rising_drop()
    call matrices_leave_the_loads()
    call matrices_of_two_bodies()
    call a_warning_comes_with_its_matrix()
    call refusals()
    call axibie_curve_destroy(ball)
    call axibie_solution_destroy(solution)
    call axibie_destroy(model)
contains
    subroutine start(condition)
        character(len=*), intent(in) :: condition
        call axibie_destroy(model)
        call ok(axibie_create(model, 'stokes'))
        call ok(axibie_add_surface(model, 'ball', ball, condition))
        call ok(axibie_add_region(model, 'oil', viscosity=2))
    end subroutine

    subroutine run()
        call axibie_solution_destroy(solution)
        call ok(axibie_run(model, solution))
    end subroutine

    subroutine towed_sphere()
        real(real64) :: vector(3), pressure, stress(3, 3), stresses(3, 3, 2), both(3, 2)
        real(real64), allocatable :: traction(:, :), on_faces(:, :)
        type(axibie_solution) :: twice
        call start('velocity')
        call ok(axibie_set_value(model, up, 'ball'))
        call ok(axibie_set_motion(model, 'ball', spin=up, load=1))
        call run()
        call ok(axibie_solution_get(solution, 'torque', both, 'ball'))
        call expect_near([both], [0*up, -16*pi*up], 'torque')
        call ok(axibie_solution_eval(solution, 'velocity', 2*up, both))
        call expect_near([both], [11*up/16, 0*up], 'velocity')
        call ok(axibie_solution_eval(solution, 'pressure', 2*up, pressure, load=0))
        call expect_near([pressure], [0.75d0], 'pressure')
        call ok(axibie_solution_eval(solution, 'stress', 2*up, stress, load=0))
        call expect_near([stress], [diagonal([-3, -3, -30]/16d0)], 'stress')
        call ok(axibie_solution_eval(solution, 'stress', reshape([2*up, -2*up], [3, 2]), stresses, load=0))
        call expect_near([stresses], [stress, -stress], 'stresses')
        call ok(axibie_solution_fetch(solution, 'traction', traction, 'ball', load=0))
        call expect_near([traction], [spread(-3*up, 2, size(traction, 2))], 'traction')
        call ok(axibie_solution_fetch(solution, 'stress', on_faces, 'ball', load=0))
        call expect(all(shape(on_faces) == [9, size(traction, 2)]), 'the shape of the stress')

        call ok(axibie_solution_combine(solution, [2d0, 1d0], twice))
        call ok(axibie_solution_write_vtk(twice, 'flow.vtk'))
        call expect(file_holds('flow.vtk', 'traction'), 'the VTK file')
        call ok(axibie_solution_save(twice, 'flow.axibie'))
        call axibie_solution_destroy(twice)
        call ok(axibie_solution_load(twice, 'flow.axibie'))
        call expect(file_holds('flow.axibie', 'stokes'), 'the saved file')
        call ok(axibie_solution_get(twice, 'force', vector, 'ball'))
        call expect_near(vector, -24*pi*up, 'force')
        call axibie_solution_destroy(twice)
    end subroutine

    ! Hadamard and Rybczynski
    subroutine rising_drop()
        real(real64) :: velocity(3)
        call start('interface')
        call ok(axibie_add_region(model, 'drop', 0*up))
        call ok(axibie_set_region(model, 'drop', viscosity=6d0))
        call ok(axibie_set_function(model, buoyancy, 'ball'))
        call run()
        call ok(axibie_solution_eval(solution, 'velocity', up, velocity))
        call expect_near(velocity, 4*up/33, 'the drop')
    end subroutine

    subroutine matrices_leave_the_loads()
        real(real64) :: shear(3, 3), matrix(6, 6), motions(6, 2)
        integer :: i, setups
        call start('free')
        shear = 0
        shear(1, 3) = 1
        call ok(axibie_add_source(model, 'uniform', up, load=4))
        call ok(axibie_clear_loads(model))
        call ok(axibie_set_force(model, 'ball', force=up))
        call ok(axibie_set_force(model, 'ball', force=[12*pi, 0d0, 0d0], torque=32*pi*up))
        call ok(axibie_set_function(model, squirm, 'ball'))
        call ok(axibie_add_source(model, 'linear', shear, load=1))
        do i = 1, 10
            call ok(axibie_add_source(model, 'uniform', [0d0, 0.1d0, 0d0], load=1))
        end do
        call ok(axibie_move(model, 'ball', 5*up))

        call ok(axibie_resistance(model, 'ball', matrix))
        call expect_near([matrix], [diagonal(2*sphere_resistance)], 'resistance')
        call ok(axibie_get_int(model, 'setups', setups))
        call expect(setups == 1, 'one set-up')
        call ok(axibie_mobility(model, 'ball', matrix))
        call expect_near([matrix], [diagonal(0.5d0/sphere_resistance)], 'mobility')
        call run()
        call ok(axibie_solution_get(solution, 'motion', motions, 'ball'))
        call expect_near([motions], [1d0, 0d0, 2d0/3, 0d0, 0d0, 2d0, 5d0, 1d0, 0d0, 0d0, 0.5d0, 0d0], 'motions')
    end subroutine

    subroutine matrices_of_two_bodies()
        real(real64) :: resistance(12, 12), mobility(12, 12), alone(6, 6)
        call start('free')
        call ok(axibie_add_surface(model, 'far', ball, 'velocity', origin=1000*up))
        call ok(axibie_resistance(model, ['far ', 'ball'], resistance))
        call ok(axibie_mobility(model, ['far ', 'ball'], mobility))
        call expect_near([matmul(mobility, resistance)], [diagonal(spread(1d0, 1, 12))], 'the inverse')
        ! Rotne and Prager. A force along x on the lower ball turns the upper one about -y.
        call expect_near([mobility(3, 9), mobility(5, 7)], [(1 - 2d-6/3)/(8d3*pi), -1/(16d6*pi)], 'coupling')
        call ok(axibie_resistance(model, 'ball', alone))
        call expect_near([alone], [resistance(7:, 7:)], 'with the other held')
    end subroutine

    subroutine a_warning_comes_with_its_matrix()
        real(real64) :: matrix(6, 6)
        call start('free')
        call ok(axibie_set_int(model, 'panels', 2))
        call ok(axibie_set_int(model, 'order', 4))
        call expect_status(axibie_resistance(model, 'ball', matrix), AXIBIE_WARNING_UNRESOLVED, 'tolerance')
        call expect(abs(matrix(3, 3)/(12*pi) - 1) < 1d-2, 'a rough resistance')
    end subroutine

    subroutine refusals()
        real(real64) :: matrix(6, 6)
        character(len=16) :: condition
        integer :: loads
        call start('velocity')
        call expect_status(axibie_set_value(model, 1d0, 'ball'), AXIBIE_ERROR_ARGUMENT, '3 real numbers')
        call expect_status(axibie_set_value(model, i_unit*up, 'ball'), AXIBIE_ERROR_ARGUMENT, '3 real numbers')
        call expect_status(axibie_set_force(model, 'ball', up), AXIBIE_ERROR_ARGUMENT, 'a force is for "free"')
        call expect_status(axibie_set_motion(model, 'ball', spin=up(:2)), AXIBIE_ERROR_ARGUMENT, 'spin has shape (2)')
        call expect_status(axibie_add_source(model, 'linear', matrix), AXIBIE_ERROR_ARGUMENT, 'needs (3, 3)')
        call expect_status(axibie_set_region(model, 'oil', viscosity=-1), AXIBIE_ERROR_ARGUMENT, 'positive')
        call expect_status(axibie_set_region(model, 'oil', viscosity=i_unit), AXIBIE_ERROR_ARGUMENT, 'real')
        call expect_status(axibie_resistance(model, 'ball', matrix(:3, :)), AXIBIE_ERROR_ARGUMENT, 'needs (6, 6)')
        call expect_status(axibie_resistance(model, ['ball', 'ball'], matrix), AXIBIE_ERROR_ARGUMENT, 'different')
        call expect_status(axibie_mobility(model, 'bal', matrix), AXIBIE_ERROR_KEY, 'bal')

        call ok(axibie_add_surface(model, 'fin', [1d0, 2d0], [0d0, 0d0], 'velocity'))
        call ok(axibie_set_motion(model, 'ball', up))
        call expect_status(axibie_mobility(model, 'ball', matrix), AXIBIE_ERROR_GEOMETRY, 'free body must touch no')
        call ok(axibie_get_string(model, 'ball.condition', condition))
        call ok(axibie_get_int(model, 'loads', loads))
        call expect(condition == 'velocity' .and. loads == 1, 'a failure leaves the model')

        call axibie_destroy(model)
        call ok(axibie_create(model, 'laplace'))
        call expect_status(axibie_resistance(model, 'ball', matrix), AXIBIE_ERROR_UNSUPPORTED, 'stokes')
    end subroutine
end program
