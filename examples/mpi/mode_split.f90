! mode_split.f90: the azimuthal modes shared among MPI ranks, for a grounded unit sphere near a unit point charge.
! Every rank has all the data and the same grid, and solves its own modes. Their results add up to the whole.
module point_charge
    use, intrinsic :: iso_fortran_env, only: real64
    implicit none
    real(real64), parameter :: charge(3) = [1.5d0, 0.5d0, 1d0]
contains
    integer function boundary_values(count, xyz, normals, u) result(cancel)
        integer, intent(in) :: count
        real(real64), intent(in) :: xyz(3, count), normals(3, count)
        real(real64), intent(out) :: u(*)
        u(:count) = -1/norm2(xyz - spread(charge, 2, count), 1)
        cancel = 0
    end function
end module

program mode_split
    use, intrinsic :: iso_fortran_env, only: error_unit, real64
    use axibie
    use mpi_f08
    use point_charge
    implicit none
    type(axibie_curve) :: curve
    type(axibie_solver) :: solver
    real(real64), allocatable :: xyz(:, :), normals(:, :), density(:)
    real(real64) :: part(1), whole(1)
    integer :: provided, rank, ranks, n

    ! The library's threads never call MPI.
    call MPI_Init_thread(MPI_THREAD_FUNNELED, provided)
    call MPI_Comm_rank(MPI_COMM_WORLD, rank)
    call MPI_Comm_size(MPI_COMM_WORLD, ranks)

    call check(axibie_curve_create(curve))
    call check(axibie_curve_add_arc(curve, 0d0, 0d0, 1d0, 1d0, -asin(1d0), asin(1d0)))
    call check(axibie_create(solver, 'laplace-dirichlet-exterior'))
    call check(axibie_add_body(solver, curve))
    call check(axibie_set_int(solver, 'mode_stride', ranks))
    call check(axibie_set_int(solver, 'mode_offset', rank))
    call check(axibie_adapt(solver, boundary_values))

    call check(axibie_get_int(solver, 'points', n))
    allocate (xyz(3, n), normals(3, n), density(n))
    call check(axibie_get_points(solver, xyz, normals))
    call check(boundary_values(n, xyz, normals, density))
    call check(axibie_solve(solver, density))

    call check(axibie_eval(solver, density, reshape([1d0, 1d0, 0.5d0], [3, 1]), part))
    call MPI_Allreduce(part, whole, 1, MPI_DOUBLE_PRECISION, MPI_SUM, MPI_COMM_WORLD)
    print '(a, i0, a, i0, 2(a, f15.12))', 'rank ', rank, ': ', n, ' points, part ', part, ' of u = ', whole

    deallocate (xyz, normals, density)
    call axibie_destroy(solver)
    call axibie_curve_destroy(curve)
    call MPI_Finalize()
contains
    subroutine check(status)
        integer, intent(in) :: status
        if (status /= AXIBIE_OK) write (error_unit, '(a)') axibie_last_message()
        if (status < 0) call MPI_Abort(MPI_COMM_WORLD, 1)
    end subroutine
end program
