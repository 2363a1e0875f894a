! Why this thread's last call never reached the library; blank if it did. For the module as one Fortran source.
module axibie_refusal
    implicit none
    private
    public :: refusal, set_refusal

    ! The directive is Fortran's only way to ask for thread-local storage.
    character(len=200), save :: stored = ''
    !$omp threadprivate(stored)

contains

    pure function refusal()
        character(len=len(stored)) :: refusal
        refusal = stored
    end function

    subroutine set_refusal(message)
        character(len=*), intent(in) :: message
        stored = message
    end subroutine
end module
