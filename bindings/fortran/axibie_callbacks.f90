! The calls that take a procedure, and the C functions that pass the library's calls on to it.
module axibie_callbacks
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_callback_types
    use axibie_solvers, only: axibie_solver, expect_type, kept_callbacks
    use axibie_status
    implicit none
    private
    public :: axibie_adapt, axibie_adapt_complex, axibie_set_kernel, axibie_set_kernel_complex, axibie_set_progress

contains

    integer(c_int) function data_fn(count, xyz, normals, data, user) bind(c, name='')
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: xyz(3, count), normals(3, count)
        type(c_ptr), value :: data, user
        type(callbacks), pointer :: given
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
        else
            data_fn = int(given%complex_data(int(count), xyz, normals, complexes), c_int)
        end if
    end function

    integer(c_int) function kernel_fn(count, x, difference, normal_x, normal_y, values, user) bind(c, name='')
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: x(3, count), difference(3, count), normal_x(3, count), normal_y(3, count)
        type(c_ptr), value :: values, user
        type(callbacks), pointer :: given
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
        type(callbacks), pointer :: given
        character(len=c_string_length(phase)) :: name
        call c_f_pointer(user, given)
        call copy_c_string(phase, name)
        progress_fn = int(given%progress(name, fraction), c_int)
    end function

    integer function axibie_adapt(solver, data) result(status)
        type(axibie_solver), intent(in) :: solver
        procedure(axibie_data_fn) :: data
        type(callbacks), target :: given
        given%data => data
        status = expect_type(solver, 1)
        if (status == AXIBIE_OK) status = from_c(c_axibie_adapt(solver%handle, c_funloc(data_fn), c_loc(given)))
    end function

    integer function axibie_adapt_complex(solver, data) result(status)
        type(axibie_solver), intent(in) :: solver
        procedure(axibie_complex_data_fn) :: data
        type(callbacks), target :: given
        given%complex_data => data
        status = expect_type(solver, 2)
        if (status == AXIBIE_OK) status = from_c(c_axibie_adapt(solver%handle, c_funloc(data_fn), c_loc(given)))
    end function

    integer function install_kernel(solver, doubles_per_value, kept) result(status)
        type(axibie_solver), intent(inout) :: solver
        integer, intent(in) :: doubles_per_value
        type(callbacks), pointer, intent(out) :: kept
        status = expect_type(solver, doubles_per_value)
        if (status == AXIBIE_OK) status = kept_callbacks(solver, kept)
        if (status == AXIBIE_OK) status = from_c(c_axibie_set_kernel(solver%handle, c_funloc(kernel_fn), c_loc(kept)))
    end function

    integer function axibie_set_kernel(solver, kernel) result(status)
        type(axibie_solver), intent(inout) :: solver
        procedure(axibie_kernel_fn) :: kernel
        type(callbacks), pointer :: kept
        status = install_kernel(solver, 1, kept)
        if (status == AXIBIE_OK) kept%kernel => kernel
    end function

    integer function axibie_set_kernel_complex(solver, kernel) result(status)
        type(axibie_solver), intent(inout) :: solver
        procedure(axibie_complex_kernel_fn) :: kernel
        type(callbacks), pointer :: kept
        status = install_kernel(solver, 2, kept)
        if (status == AXIBIE_OK) kept%complex_kernel => kernel
    end function

    ! With no procedure, removes the one that was set.
    integer function axibie_set_progress(solver, progress) result(status)
        type(axibie_solver), intent(inout) :: solver
        procedure(axibie_progress_fn), optional :: progress
        type(callbacks), pointer :: kept
        if (.not. present(progress)) then
            status = from_c(c_axibie_set_progress(solver%handle, c_null_funptr, c_null_ptr))
            return
        end if
        status = kept_callbacks(solver, kept)
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_set_progress(solver%handle, c_funloc(progress_fn), c_loc(kept)))
        if (status == AXIBIE_OK) kept%progress => progress
    end function
end module
