! Statuses and messages: the library's, and those of the checks that only Fortran can make.
module axibie_status
    use, intrinsic :: iso_c_binding
    use axibie_c, only: c_axibie_last_message, c_axibie_version
    use axibie_per_thread, only: refusal, set_refusal
    implicit none
    private
    public :: axibie_last_message, axibie_version, from_c, refuse, narrow, to_c_string, copy_c_string, c_string_length
    public :: optional_string

    integer, parameter, public :: AXIBIE_OK = 0

    integer, parameter, public :: AXIBIE_WARNING_UNRESOLVED = 1
    integer, parameter, public :: AXIBIE_WARNING_OUTSIDE_DOMAIN = 2
    integer, parameter, public :: AXIBIE_WARNING_ILL_CONDITIONED = 3
    integer, parameter, public :: AXIBIE_WARNING_NOT_CONVERGED = 4
    integer, parameter, public :: AXIBIE_WARNING_NEAR_CORNER = 5

    integer, parameter, public :: AXIBIE_ERROR_ARGUMENT = -1
    integer, parameter, public :: AXIBIE_ERROR_KEY = -2
    integer, parameter, public :: AXIBIE_ERROR_STATE = -3
    integer, parameter, public :: AXIBIE_ERROR_GEOMETRY = -4
    integer, parameter, public :: AXIBIE_ERROR_MEMORY = -5
    integer, parameter, public :: AXIBIE_ERROR_FILE = -6
    integer, parameter, public :: AXIBIE_ERROR_CANCELLED = -7
    integer, parameter, public :: AXIBIE_ERROR_UNSUPPORTED = -8
    integer, parameter, public :: AXIBIE_ERROR_SINGULAR = -9
    integer, parameter, public :: AXIBIE_ERROR_INTERNAL = -10

    interface
        pure integer(c_size_t) function strlen(string) bind(c, name='strlen')
            import
            type(c_ptr), value :: string
        end function
    end interface

contains

    integer function from_c(c_status) result(status)
        integer(c_int), intent(in) :: c_status
        call set_refusal('')
        status = c_status
    end function

    integer function refuse(code, message) result(status)
        integer, intent(in) :: code
        character(len=*), intent(in) :: message
        call set_refusal(message)
        status = code
    end function

    ! Turns a good status into an error if the value of a query needs 64 bits.
    subroutine narrow(status, key, wide, value)
        integer, intent(inout) :: status
        character(len=*), intent(in) :: key
        integer(c_int64_t), intent(in) :: wide
        integer(c_int32_t), intent(out) :: value
        value = 0
        if (abs(wide) <= huge(value)) then
            value = int(wide, c_int32_t)
        else if (status >= AXIBIE_OK) then
            status = refuse(AXIBIE_ERROR_ARGUMENT, '"'//trim(key)//'" is too large for 32 bits; pass an integer(int64)')
        end if
    end subroutine

    ! No result here has a deferred length, because gfortran keeps such a length in a static variable.

    pure function to_c_string(string) result(c_string)
        character(len=*), intent(in) :: string
        character(kind=c_char, len=len_trim(string) + 1) :: c_string
        c_string = trim(string)//c_null_char
    end function

    ! Null if the string is absent. The address lasts as long as `letters`.
    subroutine optional_string(string, letters, address)
        character(len=*), intent(in), optional :: string
        character(kind=c_char), allocatable, target, intent(out) :: letters(:)
        type(c_ptr), intent(out) :: address
        address = c_null_ptr
        if (.not. present(string)) return
        allocate (letters, source=transfer(to_c_string(string), [c_null_char]))
        address = c_loc(letters)
    end subroutine

    pure integer function c_string_length(c_string)
        type(c_ptr), intent(in) :: c_string
        c_string_length = int(strlen(c_string))
    end function

    subroutine copy_c_string(c_string, string)
        type(c_ptr), intent(in) :: c_string
        character(len=*), intent(out) :: string
        character(kind=c_char), pointer :: characters(:)
        integer :: i
        call c_f_pointer(c_string, characters, [c_string_length(c_string)])
        string = ''
        do i = 1, min(len(string), size(characters))
            string(i:i) = characters(i)
        end do
    end subroutine

    pure integer function message_length()
        message_length = len_trim(refusal())
        if (message_length == 0) message_length = c_string_length(c_axibie_last_message())
    end function

    function axibie_last_message() result(message)
        character(len=message_length()) :: message
        message = refusal()
        if (refusal() == '') call copy_c_string(c_axibie_last_message(), message)
    end function

    function axibie_version() result(version)
        character(len=c_string_length(c_axibie_version())) :: version
        call copy_c_string(c_axibie_version(), version)
    end function
end module
