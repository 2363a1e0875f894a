! The C functions that pass the library's calls on to Fortran procedures.
module axibie_relays
    use, intrinsic :: iso_c_binding
    use axibie_kept_callbacks, only: callback
    use axibie_solvers, only: axibie_get_int, axibie_solver
    use axibie_status
    implicit none
    private
    public :: data_fn, kernel_fn, progress_fn

contains

    integer function call_data(given, xyz, normals, data) result(cancel)
        type(callback), intent(in) :: given
        real(c_double), intent(in), contiguous :: xyz(:, :), normals(:, :)
        type(c_ptr), intent(in) :: data
        real(c_double), pointer, contiguous :: reals(:)
        complex(c_double), pointer, contiguous :: complexes(:)
        ! Flows and light have the most components, and the callback sees no extent.
        call c_f_pointer(data, reals, [3*size(xyz, 2, c_int64_t)])
        call c_f_pointer(data, complexes, [3*size(xyz, 2, c_int64_t)])
        if (associated(given%data)) then
            cancel = given%data(size(xyz, 2), xyz, normals, reals)
        else if (associated(given%complex_data)) then
            cancel = given%complex_data(size(xyz, 2), xyz, normals, complexes)
        else if (associated(given%load_data)) then
            cancel = given%load_data(given%load, size(xyz, 2), xyz, normals, reals)
        else
            cancel = given%complex_load_data(given%load, size(xyz, 2), xyz, normals, complexes)
        end if
    end function

    ! Converts between the procedure's type and the model's present one. An imaginary part that would be lost cancels.
    integer function call_model_data(given, xyz, normals, data) result(cancel)
        type(callback), intent(in) :: given
        real(c_double), intent(in), contiguous :: xyz(:, :), normals(:, :)
        type(c_ptr), intent(in) :: data
        real(c_double), pointer, contiguous :: reals(:)
        complex(c_double), pointer, contiguous :: complexes(:)
        real(c_double), allocatable, target :: real_copy(:)
        complex(c_double), allocatable, target :: complex_copy(:)
        integer(c_int64_t) :: is_complex, components
        cancel = axibie_get_int(axibie_solver(given%model), 'complex', is_complex)
        if (cancel == AXIBIE_OK) cancel = axibie_get_int(axibie_solver(given%model), 'components', components)
        if (cancel /= AXIBIE_OK) return
        call c_f_pointer(data, reals, [components*size(xyz, 2)])
        call c_f_pointer(data, complexes, [components*size(xyz, 2)])
        ! A copy starts with the NaNs by which the library finds what is left unwritten.
        if (is_complex == 1 .eqv. (associated(given%complex_data) .or. associated(given%complex_load_data))) then
            cancel = call_data(given, xyz, normals, data)
        else if (is_complex == 1) then
            allocate (real_copy(size(reals)), source=reals, stat=cancel)
            if (cancel == 0) cancel = call_data(given, xyz, normals, c_loc(real_copy))
            if (cancel == 0) complexes = cmplx(real_copy, kind=c_double)
        else
            allocate (complex_copy(size(reals)), source=cmplx(reals, kind=c_double), stat=cancel)
            if (cancel == 0) cancel = call_data(given, xyz, normals, c_loc(complex_copy))
            if (cancel /= 0) return
            reals = real(complex_copy)
            if (any(abs(aimag(complex_copy)) > 0)) cancel = 1
        end if
    end function

    integer(c_int) function data_fn(count, xyz, normals, data, user) bind(c, name='')
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: xyz(3, count), normals(3, count)
        type(c_ptr), value :: data, user
        type(callback), pointer :: given
        call c_f_pointer(user, given)
        if (count > huge(0)) then
            data_fn = 1
        else if (c_associated(given%model) .and. count > 0) then
            data_fn = int(call_model_data(given, xyz, normals, data), c_int)
        else
            data_fn = int(call_data(given, xyz, normals, data), c_int)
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
end module
