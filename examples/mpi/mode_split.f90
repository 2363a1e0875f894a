! mode_split.f90: the azimuthal modes shared among MPI ranks, for a grounded unit sphere near a unit point charge.
! Every rank has all the data and the same grid, and solves its own modes. Their fields add up to the whole. The
! peak of the induced field does not, so for that the shares are merged.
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
    use, intrinsic :: iso_fortran_env, only: error_unit, int8, real64
    use axibie
    use mpi_f08
    use point_charge
    implicit none
    type(axibie_curve) :: curve
    type(axibie_solver) :: solver
    type(axibie_solution) :: share, whole
    real(real64) :: part, u, peak(4)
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
    call check(axibie_set_function(solver, boundary_values))
    call check(axibie_run(solver, share))

    call check(axibie_solution_eval(share, 'field', [1d0, 1d0, 0.5d0], part))
    call MPI_Allreduce(part, u, 1, MPI_DOUBLE_PRECISION, MPI_SUM, MPI_COMM_WORLD)

    call gather_and_merge()
    call check(axibie_solution_get(whole, 'peak-gradient', peak))

    call check(axibie_solution_get_int(share, 'points', n))
    print '(a, i0, a, i0, 3(a, f15.12))', 'rank ', rank, ': ', n, ' points, part ', part, ' of u = ', u, &
        ', peak ', peak(1)

    call axibie_solution_destroy(whole)
    call axibie_solution_destroy(share)
    call axibie_destroy(solver)
    call axibie_curve_destroy(curve)
    call MPI_Finalize()
contains
    ! Each rank in turn sends its share as bytes, so that every rank gets the whole solution.
    subroutine gather_and_merge()
        type(axibie_solution) :: shares(0:ranks - 1)
        integer(int8), allocatable :: bytes(:)
        integer :: sender, count
        do sender = 0, ranks - 1
            if (rank == sender) call check(axibie_solution_get_int(share, 'bytes', count))
            call MPI_Bcast(count, 1, MPI_INTEGER, sender, MPI_COMM_WORLD)
            if (rank == sender) then
                call check(axibie_solution_save_bytes(share, bytes))
            else
                allocate (bytes(count))
            end if
            call MPI_Bcast(bytes, count, MPI_BYTE, sender, MPI_COMM_WORLD)
            call check(axibie_solution_load_bytes(shares(sender), bytes))
            deallocate (bytes)
        end do
        call check(axibie_solution_merge(shares, whole))
        do sender = 0, ranks - 1
            call axibie_solution_destroy(shares(sender))
        end do
    end subroutine

    subroutine check(status)
        integer, intent(in) :: status
        if (status /= AXIBIE_OK) write (error_unit, '(a)') axibie_last_message()
        if (status < 0) call MPI_Abort(MPI_COMM_WORLD, 1)
    end subroutine
end program
