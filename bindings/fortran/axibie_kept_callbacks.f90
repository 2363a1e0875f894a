! What the C interface's pointer `user` leads to. A solution goes on calling its kernel after the solver has changed or
! gone, so a record never changes and is never freed. Each thread makes one for each different callback, and reuses it.
module axibie_kept_callbacks
    use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer, c_loc, c_null_ptr, c_ptr
    use axibie_callback_types
    use axibie_per_thread, only: newest_callback, set_newest_callback
    use axibie_status, only: AXIBIE_ERROR_MEMORY, AXIBIE_OK, refuse
    implicit none
    private
    public :: callback, keep_callback

    ! Just one of the procedures is set.
    type callback
        procedure(axibie_data_fn), pointer, nopass :: data => null()
        procedure(axibie_complex_data_fn), pointer, nopass :: complex_data => null()
        procedure(axibie_load_fn), pointer, nopass :: load_data => null()
        procedure(axibie_complex_load_fn), pointer, nopass :: complex_load_data => null()
        procedure(axibie_kernel_fn), pointer, nopass :: kernel => null()
        procedure(axibie_complex_kernel_fn), pointer, nopass :: complex_kernel => null()
        procedure(axibie_progress_fn), pointer, nopass :: progress => null()
        integer :: load = 0
        ! Set for a model's data, since a model turns real or complex with its properties.
        type(c_ptr) :: model = c_null_ptr
        type(c_ptr) :: older = c_null_ptr
    end type

contains

    logical function same(a, b)
        type(callback), intent(in) :: a, b
        same = a%load == b%load
        if (c_associated(a%model) .or. c_associated(b%model)) same = same .and. c_associated(a%model, b%model)
        if (.not. same) return
        same = associated(a%data, b%data) .or. associated(a%complex_data, b%complex_data) &
               .or. associated(a%load_data, b%load_data) .or. associated(a%complex_load_data, b%complex_load_data) &
               .or. associated(a%kernel, b%kernel) .or. associated(a%complex_kernel, b%complex_kernel) &
               .or. associated(a%progress, b%progress)
    end function

    integer function keep_callback(given, user) result(status)
        type(callback), intent(in) :: given
        type(c_ptr), intent(out) :: user
        type(callback), pointer :: kept
        status = AXIBIE_OK
        user = newest_callback()
        do while (c_associated(user))
            call c_f_pointer(user, kept)
            if (same(kept, given)) return
            user = kept%older
        end do
        allocate (kept, source=given, stat=status)
        if (status /= 0) then
            status = refuse(AXIBIE_ERROR_MEMORY, 'there is no memory to keep the callback')
            return
        end if
        kept%older = newest_callback()
        user = c_loc(kept)
        call set_newest_callback(user)
    end function
end module
