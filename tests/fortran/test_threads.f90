! Each thread has its own last message, whether the library or the module refused the call. A flow keeps
! its loads through a matrix, whichever thread set them.
program test_threads
    use checks
    use omp_lib, only: omp_get_num_threads, omp_get_thread_num
    implicit none
    character(len=*), parameter :: words(0:2) = [character(len=11) :: 'shape (1)', 'shape (2)', 'no-such-key']
    real(real64), parameter :: origin(2) = 0
    type(axibie_solver) :: solver, flows(0:2)
    type(axibie_curve) :: curve
    integer :: thread, status

    !$omp parallel num_threads(3) private(solver, thread, status)
    if (omp_get_num_threads() /= 3) stop 77 ! skipped
    thread = omp_get_thread_num()
    solver = sphere('laplace-dirichlet-exterior')
    if (thread < 2) then
        status = axibie_add_body(solver, curve, origin(:thread + 1))
    else
        status = axibie_set_int(solver, 'no-such-key', 1)
    end if
    !$omp barrier
    call expect_status(status, merge(AXIBIE_ERROR_ARGUMENT, AXIBIE_ERROR_KEY, thread < 2), trim(words(thread)))
    call axibie_destroy(solver)
    call start_flow(flows(thread), 16d0*(thread + 1))
    !$omp barrier
    call finish_flow(flows(mod(thread + 1, 3)), mod(thread + 1, 3) + 1d0)
    !$omp end parallel
contains
    subroutine start_flow(flow, weight)
        type(axibie_solver), intent(out) :: flow
        real(real64), intent(in) :: weight
        call ok(axibie_create(flow, 'stokes'))
        call ok(axibie_add_surface(flow, 'disk', [0d0, 1d0], [0d0, 0d0], 'free'))
        call ok(axibie_add_region(flow, 'water'))
        call ok(axibie_set_force(flow, 'disk', [0d0, 0d0, weight]))
    end subroutine

    subroutine finish_flow(flow, speed)
        type(axibie_solver), intent(inout) :: flow
        real(real64), intent(in) :: speed
        type(axibie_solution) :: solution
        real(real64) :: resistance(6, 6), motion(6)
        call ok(axibie_resistance(flow, 'disk', resistance))
        call ok(axibie_run(flow, solution))
        call ok(axibie_solution_get(solution, 'motion', motion, 'disk'))
        call expect_near([resistance(3, 3), motion(3)], [16d0, speed], 'a disk')
        call axibie_solution_destroy(solution)
        call axibie_destroy(flow)
    end subroutine
end program
