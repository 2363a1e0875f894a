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
    real(real64), allocatable :: xyz(:, :), density(:)
    real(real64) :: u(1)
    integer :: n

    call check(axibie_curve_create(curve))
    call check(axibie_curve_add_arc(curve, 0d0, 0d0, 1d0, 1d0, -asin(1d0), asin(1d0)))
    call check(axibie_create(solver, 'laplace-dirichlet-exterior'))
    call check(axibie_add_body(solver, curve))
    call check(axibie_adapt(solver, boundary_values)) ! chooses the grid, and factors

    call check(axibie_get_int(solver, 'points', n))
    allocate (xyz(3, n), density(n))
    call check(axibie_get_points(solver, xyz))
    call check(axibie_solve(solver, xyz(1, :), density))

    call check(axibie_eval(solver, density, reshape([2d0, 1d0, 2d0], [3, 1]), u))
    print '(2(a, f12.10))', 'u = ', u, ', exact ', 2d0/27

    deallocate (xyz, density)
    call axibie_destroy(solver)
    call axibie_curve_destroy(curve)
contains
    subroutine check(status)
        integer, intent(in) :: status
        if (status /= AXIBIE_OK) write (error_unit, '(a)') axibie_last_message()
        if (status < 0) error stop 1
    end subroutine
end program
