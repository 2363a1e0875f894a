! What each thread keeps: why its last call never reached the library (blank if it did), and its newest callback.
! For the module as one Fortran source.
module axibie_per_thread
    use, intrinsic :: iso_c_binding, only: c_null_ptr, c_ptr
    implicit none
    private
    public :: refusal, set_refusal, newest_callback, set_newest_callback

    ! The directive is Fortran's only way to ask for thread-local storage.
    character(len=200), save :: stored = ''
    type(c_ptr), save :: newest = c_null_ptr
    !$omp threadprivate(stored, newest)

contains

    pure function refusal()
        character(len=len(stored)) :: refusal
        refusal = stored
    end function

    subroutine set_refusal(message)
        character(len=*), intent(in) :: message
        stored = message
    end subroutine

    type(c_ptr) function newest_callback()
        newest_callback = newest
    end function

    subroutine set_newest_callback(callback)
        type(c_ptr), intent(in) :: callback
        newest = callback
    end subroutine
end module
