! Why this thread's last call never reached the library; blank if it did. For the built library, which keeps it in
! storage.c because some compilers' threadprivate needs their OpenMP runtime.
module axibie_refusal
    use, intrinsic :: iso_c_binding
    implicit none
    private
    public :: refusal, set_refusal

    integer, parameter :: longest = 200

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
