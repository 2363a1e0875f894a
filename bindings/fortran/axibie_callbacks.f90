! The calls that take a procedure.
module axibie_callbacks
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_callback_types
    use axibie_journals, only: note_function
    use axibie_kept_callbacks
    use axibie_loads, only: load_or_first
    use axibie_relays
    use axibie_solutions, only: axibie_solution
    use axibie_solvers, only: axibie_get_string, axibie_solver, expect_type
    use axibie_status
    implicit none
    private
    public :: axibie_adapt, axibie_adapt_complex, axibie_set_kernel, axibie_set_kernel_complex, axibie_set_progress
    public :: axibie_set_function, axibie_set_function_complex, axibie_set_functions, axibie_set_functions_complex
    public :: axibie_solution_set_progress

contains

    integer function axibie_adapt(solver, data) result(status)
        type(axibie_solver), intent(in) :: solver
        procedure(axibie_data_fn) :: data
        type(callback), target :: given
        given%data => data
        status = expect_type(solver, 1)
        if (status == AXIBIE_OK) status = from_c(c_axibie_adapt(solver%handle, c_funloc(data_fn), c_loc(given)))
    end function

    integer function axibie_adapt_complex(solver, data) result(status)
        type(axibie_solver), intent(in) :: solver
        procedure(axibie_complex_data_fn) :: data
        type(callback), target :: given
        given%complex_data => data
        status = expect_type(solver, 2)
        if (status == AXIBIE_OK) status = from_c(c_axibie_adapt(solver%handle, c_funloc(data_fn), c_loc(given)))
    end function

    integer function pass_function(solver, data, user, surface, load) result(status)
        type(axibie_solver), intent(in) :: solver
        type(c_funptr), value :: data ! by reference, gfortran would need a relocation in read-only memory
        type(c_ptr), intent(in) :: user
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        character(kind=c_char), allocatable, target :: letters(:)
        type(c_ptr) :: name
        call optional_string(surface, letters, name)
        status = from_c(c_axibie_set_function(solver%handle, load_or_first(load), name, data, user))
        if (status == AXIBIE_OK .and. present(surface)) &
            call note_function(solver%handle, load_or_first(load), surface, data, user)
    end function

    integer function set_function(solver, doubles_per_value, given, surface, load) result(status)
        type(axibie_solver), intent(in) :: solver
        integer, intent(in) :: doubles_per_value
        type(callback), intent(inout) :: given
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        type(c_ptr) :: user
        character(len=64) :: problem
        status = axibie_get_string(solver, 'problem', problem)
        if (status /= AXIBIE_OK) return
        if (problem == 'laplace' .or. problem == 'helmholtz' .or. problem == 'maxwell') given%model = solver%handle
        ! Real data serve any model.
        if (doubles_per_value == 2 .or. .not. c_associated(given%model)) status = expect_type(solver, doubles_per_value)
        if (status == AXIBIE_OK) status = keep_callback(given, user)
        if (status == AXIBIE_OK) status = pass_function(solver, c_funloc(data_fn), user, surface, load)
    end function

    ! With no procedure, these two remove the one that was set.

    integer function axibie_set_function(solver, data, surface, load) result(status)
        type(axibie_solver), intent(in) :: solver
        procedure(axibie_data_fn), optional :: data
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        type(callback) :: given
        if (present(data)) then
            given%data => data
            status = set_function(solver, 1, given, surface, load)
        else
            status = pass_function(solver, c_null_funptr, c_null_ptr, surface, load)
        end if
    end function

    integer function axibie_set_function_complex(solver, data, surface, load) result(status)
        type(axibie_solver), intent(in) :: solver
        procedure(axibie_complex_data_fn), optional :: data
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        type(callback) :: given
        if (present(data)) then
            given%complex_data => data
            status = set_function(solver, 2, given, surface, load)
        else
            status = pass_function(solver, c_null_funptr, c_null_ptr, surface, load)
        end if
    end function

    ! The last load goes first, so that too many are refused before any is set.
    integer function set_functions(solver, doubles_per_value, given, loads, surface) result(status)
        type(axibie_solver), intent(in) :: solver
        integer, intent(in) :: doubles_per_value, loads
        type(callback), intent(inout) :: given
        character(len=*), intent(in), optional :: surface
        integer :: load
        status = AXIBIE_OK
        if (loads < 1) status = refuse(AXIBIE_ERROR_ARGUMENT, 'loads must be at least 1')
        do load = loads - 1, 0, -1
            given%load = load
            status = set_function(solver, doubles_per_value, given, surface, load)
            if (status /= AXIBIE_OK) return
        end do
    end function

    integer function axibie_set_functions(solver, data, loads, surface) result(status)
        type(axibie_solver), intent(in) :: solver
        procedure(axibie_load_fn) :: data
        integer, intent(in) :: loads
        character(len=*), intent(in), optional :: surface
        type(callback) :: given
        given%load_data => data
        status = set_functions(solver, 1, given, loads, surface)
    end function

    integer function axibie_set_functions_complex(solver, data, loads, surface) result(status)
        type(axibie_solver), intent(in) :: solver
        procedure(axibie_complex_load_fn) :: data
        integer, intent(in) :: loads
        character(len=*), intent(in), optional :: surface
        type(callback) :: given
        given%complex_load_data => data
        status = set_functions(solver, 2, given, loads, surface)
    end function

    integer function set_kernel(solver, doubles_per_value, given) result(status)
        type(axibie_solver), intent(in) :: solver
        integer, intent(in) :: doubles_per_value
        type(callback), intent(in) :: given
        type(c_ptr) :: user
        status = expect_type(solver, doubles_per_value)
        if (status == AXIBIE_OK) status = keep_callback(given, user)
        if (status == AXIBIE_OK) status = from_c(c_axibie_set_kernel(solver%handle, c_funloc(kernel_fn), user))
    end function

    integer function axibie_set_kernel(solver, kernel) result(status)
        type(axibie_solver), intent(in) :: solver
        procedure(axibie_kernel_fn) :: kernel
        type(callback) :: given
        given%kernel => kernel
        status = set_kernel(solver, 1, given)
    end function

    integer function axibie_set_kernel_complex(solver, kernel) result(status)
        type(axibie_solver), intent(in) :: solver
        procedure(axibie_complex_kernel_fn) :: kernel
        type(callback) :: given
        given%complex_kernel => kernel
        status = set_kernel(solver, 2, given)
    end function

    ! With no procedure both are null, which removes the one that was set.
    integer function keep_progress(progress, c_function, user) result(status)
        procedure(axibie_progress_fn), optional :: progress
        type(c_funptr), intent(out) :: c_function
        type(c_ptr), intent(out) :: user
        type(callback) :: given
        status = AXIBIE_OK
        c_function = c_null_funptr
        user = c_null_ptr
        if (.not. present(progress)) return
        given%progress => progress
        c_function = c_funloc(progress_fn)
        status = keep_callback(given, user)
    end function

    integer function axibie_set_progress(solver, progress) result(status)
        type(axibie_solver), intent(in) :: solver
        procedure(axibie_progress_fn), optional :: progress
        type(c_funptr) :: c_function
        type(c_ptr) :: user
        status = keep_progress(progress, c_function, user)
        if (status == AXIBIE_OK) status = from_c(c_axibie_set_progress(solver%handle, c_function, user))
    end function

    integer function axibie_solution_set_progress(solution, progress) result(status)
        type(axibie_solution), intent(in) :: solution
        procedure(axibie_progress_fn), optional :: progress
        type(c_funptr) :: c_function
        type(c_ptr) :: user
        status = keep_progress(progress, c_function, user)
        if (status == AXIBIE_OK) status = from_c(c_axibie_solution_set_progress(solution%handle, c_function, user))
    end function
end module
