! The calls that take a procedure, and the C functions that pass the library's calls on to it.
module axibie_callbacks
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_callback_types
    use axibie_kept_callbacks
    use axibie_loads, only: load_or_first
    use axibie_solutions, only: axibie_solution
    use axibie_solvers, only: axibie_solver, expect_type
    use axibie_status
    implicit none
    private
    public :: axibie_adapt, axibie_adapt_complex, axibie_set_kernel, axibie_set_kernel_complex, axibie_set_progress
    public :: axibie_set_function, axibie_set_function_complex, axibie_set_functions, axibie_set_functions_complex
    public :: axibie_solution_set_progress

contains

    integer(c_int) function data_fn(count, xyz, normals, data, user) bind(c, name='')
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: xyz(3, count), normals(3, count)
        type(c_ptr), value :: data, user
        type(callback), pointer :: given
        real(c_double), pointer, contiguous :: reals(:)
        complex(c_double), pointer, contiguous :: complexes(:)
        call c_f_pointer(user, given)
        ! Two components are the most that a problem has, and the callback sees no extent.
        call c_f_pointer(data, reals, [2*count])
        call c_f_pointer(data, complexes, [2*count])
        if (count > huge(0)) then
            data_fn = 1
        else if (associated(given%data)) then
            data_fn = int(given%data(int(count), xyz, normals, reals), c_int)
        else if (associated(given%complex_data)) then
            data_fn = int(given%complex_data(int(count), xyz, normals, complexes), c_int)
        else if (associated(given%load_data)) then
            data_fn = int(given%load_data(given%load, int(count), xyz, normals, reals), c_int)
        else
            data_fn = int(given%complex_load_data(given%load, int(count), xyz, normals, complexes), c_int)
        end if
    end function

    integer(c_int) function kernel_fn(count, x, difference, normal_x, normal_y, values, user) bind(c, name='')
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: x(3, count), difference(3, count), normal_x(3, count), normal_y(3, count)
        type(c_ptr), value :: values, user
        type(callback), pointer :: given
        real(c_double), pointer, contiguous :: reals(:)
        complex(c_double), pointer, contiguous :: complexes(:)
        call c_f_pointer(user, given)
        if (associated(given%kernel)) then
            call c_f_pointer(values, reals, [count])
            kernel_fn = int(given%kernel(int(count), x, difference, normal_x, normal_y, reals), c_int)
        else
            call c_f_pointer(values, complexes, [count])
            kernel_fn = int(given%complex_kernel(int(count), x, difference, normal_x, normal_y, complexes), c_int)
        end if
    end function

    integer(c_int) function progress_fn(phase, fraction, user) bind(c, name='')
        type(c_ptr), value :: phase, user
        real(c_double), value :: fraction
        type(callback), pointer :: given
        character(len=c_string_length(phase)) :: name
        call c_f_pointer(user, given)
        call copy_c_string(phase, name)
        progress_fn = int(given%progress(name, fraction), c_int)
    end function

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
    end function

    integer function set_function(solver, doubles_per_value, given, surface, load) result(status)
        type(axibie_solver), intent(in) :: solver
        integer, intent(in) :: doubles_per_value
        type(callback), intent(in) :: given
        character(len=*), intent(in), optional :: surface
        integer, intent(in), optional :: load
        type(c_ptr) :: user
        status = expect_type(solver, doubles_per_value)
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
