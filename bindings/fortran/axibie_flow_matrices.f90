! The resistance and the mobility of rigid bodies in a flow. Each surface in turn has six rows and columns: a velocity
! and a spin, or a force and a torque, about its own origin.
module axibie_flow_matrices
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_journals, only: noted_loads, replay_journal
    use axibie_quantities, only: axibie_solution_get
    use axibie_solutions
    use axibie_solvers
    use axibie_status
    use axibie_views
    implicit none
    private
    public :: axibie_resistance, axibie_mobility

    ! (force, torque) = matrix (velocity, spin), for the outside forces that keep the surfaces moving.
    interface axibie_resistance
        module procedure resistance_of_one, resistance_of_several
    end interface
    ! The inverse.
    interface axibie_mobility
        module procedure mobility_of_one, mobility_of_several
    end interface

    ! The worst status of several calls, and its message, which later calls would wipe.
    type outcome
        integer :: status = AXIBIE_OK
        character(len=:), allocatable :: message
    end type

contains

    subroutine record(worst, status)
        type(outcome), intent(inout) :: worst
        integer, intent(in) :: status
        if (status == AXIBIE_OK .or. worst%status < AXIBIE_OK .or. min(status, worst%status) > AXIBIE_OK) return
        worst%status = status
        worst%message = axibie_last_message()
    end subroutine

    integer function check_request(solver, surfaces, matrix) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surfaces(:)
        type(view), intent(in) :: matrix
        integer(c_int64_t) :: loads
        integer :: i
        status = axibie_get_int(solver, 'loads', loads)
        if (status /= AXIBIE_OK) return
        if (.not. is_flow(solver)) then
            status = refuse(AXIBIE_ERROR_UNSUPPORTED, 'only the model "stokes" has a resistance and a mobility')
        else if (loads /= noted_loads(solver%handle)) then
            status = refuse(AXIBIE_ERROR_STATE, 'loads that were set from C cannot be put back; clear them first')
        else if (size(surfaces) == 0 .or. any([(any(surfaces(:i - 1) == surfaces(i)), i=2, size(surfaces))])) then
            status = refuse(AXIBIE_ERROR_ARGUMENT, 'surfaces must hold one or more different names')
        end if
        call expect_shape(status, 'matrix', matrix, spread(6*size(surfaces, kind=c_int64_t), 1, 2))
    end function

    ! These bypass the journal, which keeps the caller's loads.
    integer function run_unit_loads(solver, surfaces, condition, solution) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surfaces(:), condition
        type(axibie_solution), intent(out) :: solution
        character(kind=c_char), allocatable, target :: letters(:)
        real(c_double), target :: unit(6)
        type(c_ptr) :: name
        integer :: i, k
        status = from_c(c_axibie_clear_loads(solver%handle))
        do i = 1, size(surfaces)
            if (status == AXIBIE_OK) status = axibie_set_string(solver, trim(surfaces(i))//'.condition', condition)
            call optional_string(surfaces(i), letters, name)
            do k = 1, 6
                if (status /= AXIBIE_OK) return
                unit = 0
                unit(k) = 1
                status = from_c(c_axibie_set_value(solver%handle, int(6*(i - 1) + k - 1, c_int64_t), name, &
                                                   6_c_int64_t, c_loc(unit)))
            end do
        end do
        if (status == AXIBIE_OK) status = axibie_run(solver, solution)
    end function

    subroutine read_rows(solution, surface, condition, rows, worst)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: surface, condition
        real(c_double), intent(inout) :: rows(:, :)
        type(outcome), intent(inout) :: worst
        if (condition == 'free') then
            call record(worst, axibie_solution_get(solution, 'motion', rows, surface))
        else
            call record(worst, axibie_solution_get(solution, 'force', rows(1:3, :), surface))
            call record(worst, axibie_solution_get(solution, 'torque', rows(4:6, :), surface))
            if (worst%status >= AXIBIE_OK) rows = -rows
        end if
    end subroutine

    ! The surfaces have the condition only for this run.
    integer function respond(solver, surfaces, condition, matrix) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surfaces(:), condition
        real(c_double), intent(inout), contiguous, target :: matrix(:, :)
        character(len=16) :: before(size(surfaces))
        type(axibie_solution) :: solution
        type(outcome) :: worst
        integer :: i
        status = check_request(solver, surfaces, real_2(matrix))
        do i = 1, size(surfaces)
            if (status == AXIBIE_OK) status = axibie_get_string(solver, trim(surfaces(i))//'.condition', before(i))
        end do
        if (status /= AXIBIE_OK) return

        call record(worst, run_unit_loads(solver, surfaces, condition, solution))
        do i = 1, size(surfaces)
            if (worst%status >= AXIBIE_OK) &
                call read_rows(solution, surfaces(i), condition, matrix(6*i - 5:6*i, :), worst)
            call record(worst, axibie_set_string(solver, trim(surfaces(i))//'.condition', before(i)))
        end do
        call axibie_solution_destroy(solution)
        call record(worst, replay_journal(solver%handle))
        if (worst%status /= AXIBIE_OK) status = refuse(worst%status, worst%message)
    end function

    integer function resistance_of_one(solver, surface, matrix) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surface
        real(c_double), intent(inout), contiguous :: matrix(:, :)
        status = respond(solver, [surface], 'velocity', matrix)
    end function

    integer function resistance_of_several(solver, surfaces, matrix) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surfaces(:)
        real(c_double), intent(inout), contiguous :: matrix(:, :)
        status = respond(solver, surfaces, 'velocity', matrix)
    end function

    integer function mobility_of_one(solver, surface, matrix) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surface
        real(c_double), intent(inout), contiguous :: matrix(:, :)
        status = respond(solver, [surface], 'free', matrix)
    end function

    integer function mobility_of_several(solver, surfaces, matrix) result(status)
        type(axibie_solver), intent(in) :: solver
        character(len=*), intent(in) :: surfaces(:)
        real(c_double), intent(inout), contiguous :: matrix(:, :)
        status = respond(solver, surfaces, 'free', matrix)
    end function
end module
