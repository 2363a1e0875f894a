! Each thread has its own last message, whether the library or the module refused the call.
program test_threads
    use checks
    use omp_lib, only: omp_get_num_threads, omp_get_thread_num
    implicit none
    character(len=*), parameter :: words(0:2) = [character(len=11) :: 'shape (1)', 'shape (2)', 'no-such-key']
    real(real64), parameter :: origin(2) = 0
    type(axibie_solver) :: solver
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
    !$omp end parallel
end program
