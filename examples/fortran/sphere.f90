! sphere.f90: a grounded unit sphere in a unit field along x. The potential that it induces is x / R^3.
module uniform_field
    use, intrinsic :: iso_fortran_env, only: real64
    implicit none
contains
    integer function boundary_values(count, xyz, normals, u) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        real(real64), intent(out) :: u(*)
        u(:count) = xyz(1, :)
        cancel = 0
    end function
end module

program sphere
    use, intrinsic :: iso_fortran_env, only: error_unit, real64
    use axibie
    use uniform_field
    implicit none
    type(axibie_curve) :: curve
    type(axibie_solver) :: solver
    type(axibie_solution) :: solution
    real(real64) :: u

    call check(axibie_curve_create(curve))
    call check(axibie_curve_add_arc(curve, 0d0, 0d0, 1d0, 1d0, -asin(1d0), asin(1d0)))
    call check(axibie_create(solver, 'laplace-dirichlet-exterior'))
    call check(axibie_add_body(solver, curve))
    call check(axibie_set_function(solver, boundary_values))
    call check(axibie_run(solver, solution)) ! chooses the grid, factors and solves

    call check(axibie_solution_eval(solution, 'field', [2d0, 1d0, 2d0], u))
    print '(2(a, f12.10))', 'u = ', u, ', exact ', 2d0/27

    call axibie_solution_destroy(solution)
    call axibie_destroy(solver)
    call axibie_curve_destroy(curve)
contains
    subroutine check(status)
        integer, intent(in) :: status
        if (status /= AXIBIE_OK) write (error_unit, '(a)') axibie_last_message()
        if (status < 0) error stop 1
    end subroutine
end program
