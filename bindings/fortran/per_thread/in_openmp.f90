! What each thread keeps: why its last call never reached the library (blank if it did), and its newest callback.
! The threads also share one lock.
! For the module as one Fortran source.
module axibie_per_thread
    use, intrinsic :: iso_c_binding, only: c_null_ptr, c_ptr
    implicit none
    private
    public :: refusal, set_refusal, newest_callback, set_newest_callback, lock_journals, unlock_journals

    ! The directive is Fortran's only way to ask for thread-local storage.
    character(len=2048), save :: stored = ''
    type(c_ptr), save :: newest = c_null_ptr
    !$omp threadprivate(stored, newest)
    logical, save :: is_locked = .false.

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

    ! A lock of OpenMP's own would need a first call to make it.
    subroutine lock_journals()
        logical :: was_locked
        was_locked = .true.
        do while (was_locked)
            !$omp critical (axibie_journal_lock)
            was_locked = is_locked
            is_locked = .true.
            !$omp end critical (axibie_journal_lock)
        end do
    end subroutine

    subroutine unlock_journals()
        !$omp critical (axibie_journal_lock)
        is_locked = .false.
        !$omp end critical (axibie_journal_lock)
    end subroutine
end module
