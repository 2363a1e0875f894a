! A flow's loads, as the module passed them on. The library cannot give loads back, and the matrices need to set them
! aside. Journals are found by the solver's handle, so that a solver stays one C pointer.
module axibie_journals
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_per_thread, only: lock_journals, unlock_journals
    use axibie_status
    implicit none
    private
    public :: open_journal, close_journal, empty_journal, note_value, note_function, note_source
    public :: noted_loads, replay_journal

    integer, parameter :: sets_value = 1, sets_function = 2, adds_source = 3

    type step
        integer :: action = 0
        integer(c_int64_t) :: load = 0
        character(len=:), allocatable :: name ! of a surface, or of a kind of source
        integer(c_int64_t) :: count = 0
        real(c_double) :: numbers(9) = 0 ! a linear flow has the most
        type(c_funptr) :: data = c_null_funptr
        type(c_ptr) :: user = c_null_ptr
    end type

    type journal
        type(c_ptr) :: handle = c_null_ptr
        type(step), allocatable :: steps(:)
        integer :: used = 0
        type(journal), pointer :: older => null()
    end type

    ! The lock guards this list. Each journal is used by one thread at a time, as its solver is.
    type(journal), pointer, save :: newest => null()

contains

    subroutine open_journal(handle)
        type(c_ptr), intent(in) :: handle
        type(journal), pointer :: fresh
        allocate (fresh)
        allocate (fresh%steps(8))
        fresh%handle = handle
        call lock_journals()
        fresh%older => newest
        newest => fresh
        call unlock_journals()
    end subroutine

    ! Null for a solver that is not a flow.
    subroutine find(handle, found, unlink)
        type(c_ptr), intent(in) :: handle
        type(journal), pointer, intent(out) :: found
        logical, intent(in) :: unlink
        type(journal), pointer :: newer
        call lock_journals()
        newer => null()
        found => newest
        do while (associated(found))
            if (c_associated(found%handle, handle)) exit
            newer => found
            found => found%older
        end do
        if (unlink .and. associated(found)) then
            if (associated(newer)) newer%older => found%older
            if (.not. associated(newer)) newest => found%older
        end if
        call unlock_journals()
    end subroutine

    subroutine close_journal(handle)
        type(c_ptr), intent(in) :: handle
        type(journal), pointer :: own
        call find(handle, own, unlink=.true.)
        if (associated(own)) deallocate (own)
    end subroutine

    subroutine empty_journal(handle)
        type(c_ptr), intent(in) :: handle
        type(journal), pointer :: own
        call find(handle, own, unlink=.false.)
        if (associated(own)) own%used = 0
    end subroutine

    ! A value or a function replaces the earlier one, so that a time loop does not make the journal grow.
    integer function place_for(own, action, load, name) result(place)
        type(journal), intent(inout) :: own
        integer, intent(in) :: action
        integer(c_int64_t), intent(in) :: load
        character(len=*), intent(in) :: name
        type(step), allocatable :: longer(:)
        do place = merge(0, own%used, action == adds_source), 1, -1
            if (own%steps(place)%load /= load .or. own%steps(place)%action /= action) cycle
            if (own%steps(place)%name == name) return
        end do
        if (own%used == size(own%steps)) then
            allocate (longer(2*own%used))
            longer(:own%used) = own%steps
            call move_alloc(longer, own%steps)
        end if
        own%used = own%used + 1
        place = own%used
    end function

    subroutine note(handle, action, load, name, numbers, data, user)
        type(c_ptr), intent(in) :: handle
        integer, intent(in) :: action
        integer(c_int64_t), intent(in) :: load
        character(len=*), intent(in) :: name
        real(c_double), intent(in), optional :: numbers(:)
        type(c_funptr), intent(in), optional :: data
        type(c_ptr), intent(in), optional :: user
        type(journal), pointer :: own
        integer :: place
        call find(handle, own, unlink=.false.)
        if (.not. associated(own)) return
        place = place_for(own, action, load, name)
        associate (noted => own%steps(place))
            noted%action = action
            noted%load = load
            noted%name = trim(name)
            if (present(numbers)) noted%count = size(numbers)
            if (present(numbers)) noted%numbers(:size(numbers)) = numbers
            if (present(data)) noted%data = data
            if (present(user)) noted%user = user
        end associate
    end subroutine

    ! These three follow a call that the library accepted.

    subroutine note_value(handle, load, surface, numbers)
        type(c_ptr), intent(in) :: handle
        integer(c_int64_t), intent(in) :: load
        character(len=*), intent(in) :: surface
        real(c_double), intent(in) :: numbers(:)
        call note(handle, sets_value, load, surface, numbers)
    end subroutine

    subroutine note_function(handle, load, surface, data, user)
        type(c_ptr), intent(in) :: handle, user
        integer(c_int64_t), intent(in) :: load
        character(len=*), intent(in) :: surface
        type(c_funptr), intent(in) :: data
        call note(handle, sets_function, load, surface, data=data, user=user)
    end subroutine

    subroutine note_source(handle, load, kind, parameters)
        type(c_ptr), intent(in) :: handle
        integer(c_int64_t), intent(in) :: load
        character(len=*), intent(in) :: kind
        real(c_double), intent(in) :: parameters(:)
        call note(handle, adds_source, load, kind, parameters)
    end subroutine

    integer(c_int64_t) function noted_loads(handle)
        type(c_ptr), intent(in) :: handle
        type(journal), pointer :: own
        integer :: i
        call find(handle, own, unlink=.false.)
        noted_loads = 0
        if (.not. associated(own)) return
        do i = 1, own%used
            noted_loads = max(noted_loads, own%steps(i)%load + 1)
        end do
    end function

    ! Gives the solver the noted loads in place of its present ones.
    integer function replay_journal(handle) result(status)
        type(c_ptr), intent(in) :: handle
        type(journal), pointer :: own
        integer :: i
        call find(handle, own, unlink=.false.)
        status = from_c(c_axibie_clear_loads(handle))
        if (.not. associated(own)) return
        do i = 1, own%used
            if (status == AXIBIE_OK) status = replay(handle, own%steps(i))
        end do
    end function

    integer function replay(handle, noted) result(status)
        type(c_ptr), intent(in) :: handle
        type(step), intent(in), target :: noted
        character(kind=c_char), allocatable, target :: letters(:)
        type(c_ptr) :: name
        call optional_string(noted%name, letters, name)
        select case (noted%action)
        case (sets_value)
            status = from_c(c_axibie_set_value(handle, noted%load, name, noted%count, c_loc(noted%numbers)))
        case (sets_function)
            status = from_c(c_axibie_set_function(handle, noted%load, name, noted%data, noted%user))
        case default
            status = from_c(c_axibie_add_source(handle, noted%load, letters, noted%count, c_loc(noted%numbers)))
        end select
    end function
end module
