! What each thread keeps: why its last call never reached the library (blank if it did), and its newest callback.
! The threads also share one lock.
! For the built library, which keeps them in storage.c because some compilers' threadprivate needs their OpenMP runtime.
module axibie_per_thread
    use, intrinsic :: iso_c_binding
    implicit none
    private
    public :: refusal, set_refusal, newest_callback, set_newest_callback, lock_journals, unlock_journals

    integer, parameter :: longest = 2048

    interface
        pure subroutine load(text, length) bind(c, name='axibie_load_refusal')
            import
            character(kind=c_char), intent(out) :: text(*)
            integer(c_size_t), value :: length
        end subroutine

        subroutine store(text, length) bind(c, name='axibie_store_refusal')
            import
            character(kind=c_char), intent(in) :: text(*)
            integer(c_size_t), value :: length
        end subroutine

        type(c_ptr) function newest_callback() bind(c, name='axibie_newest_callback')
            import
        end function

        subroutine set_newest_callback(callback) bind(c, name='axibie_set_newest_callback')
            import
            type(c_ptr), value :: callback
        end subroutine

        subroutine lock_journals() bind(c, name='axibie_lock_journals')
        end subroutine

        subroutine unlock_journals() bind(c, name='axibie_unlock_journals')
        end subroutine
    end interface

contains

    pure function refusal()
        character(len=longest) :: refusal
        call load(refusal, len(refusal, c_size_t))
    end function

    subroutine set_refusal(message)
        character(len=*), intent(in) :: message
        call store(message, len(message, c_size_t))
    end subroutine
end module
