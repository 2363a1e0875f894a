! cable.f90: 3 cm of coaxial cable, with radii of 1 and 2 cm. The first centimetre holds a spacer of permittivity 5.
program cable
    use, intrinsic :: iso_fortran_env, only: error_unit, real64
    use axibie
    implicit none
    real(real64), parameter :: a = 1, b = 2, eps0 = 8.8541878128d-2 ! in cm and pF/cm
    type(axibie_solver) :: model
    type(axibie_solution) :: solution
    real(real64) :: charge

    call check(axibie_create(model, 'laplace'))
    call check(axibie_add_surface(model, 'wire', r=[a, a], z=[0d0, 3d0], condition='dirichlet'))
    call check(axibie_add_surface(model, 'screen', r=[b, b], z=[0d0, 3d0], condition='dirichlet'))
    call check(axibie_add_surface(model, 'ends', r=[a, b], z=[0d0, 0d0], condition='neumann'))
    call check(axibie_add_surface(model, 'ends', r=[a, b], z=[3d0, 3d0]))
    call check(axibie_add_surface(model, 'face', r=[a, b], z=[1d0, 1d0]))
    call check(axibie_add_region(model, 'spacer', [1.5d0, 0d0, 0.5d0], coefficient=5))
    call check(axibie_add_region(model, 'air', [1.5d0, 0d0, 2d0]))
    call check(axibie_set_value(model, 1d0, 'wire'))
    call check(axibie_run(model, solution))

    call check(axibie_solution_get(solution, 'charge', charge, 'wire'))
    print '(2(a, f10.8))', 'C = ', eps0*charge, ' pF, exact ', eps0*2*acos(-1d0)*(5*1 + 2)/log(b/a)

    call axibie_solution_destroy(solution)
    call axibie_destroy(model)
contains
    subroutine check(status)
        integer, intent(in) :: status
        if (status /= AXIBIE_OK) write (error_unit, '(a)') axibie_last_message()
        if (status < 0) error stop 1
    end subroutine
end program
