! Solutions and curves as files and as bytes.
module axibie_saving
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_curves, only: axibie_curve, axibie_curve_get_int
    use axibie_loads, only: load_or_first
    use axibie_solutions, only: axibie_solution, axibie_solution_get_int
    use axibie_status
    implicit none
    private
    public :: axibie_solution_save, axibie_solution_load, axibie_solution_save_bytes, axibie_solution_load_bytes
    public :: axibie_solution_write_vtk, axibie_curve_save_bytes, axibie_curve_load_bytes

contains

    integer function allocate_bytes(count, bytes) result(status)
        integer(c_int64_t), intent(in) :: count
        integer(c_int8_t), allocatable, intent(out) :: bytes(:)
        allocate (bytes(count), stat=status)
        if (status /= 0) status = refuse(AXIBIE_ERROR_MEMORY, 'there is no memory for the bytes')
    end function

    type(c_ptr) function address_of(bytes)
        integer(c_int8_t), intent(in), target :: bytes(:)
        address_of = c_null_ptr
        if (size(bytes, kind=c_int64_t) > 0) address_of = c_loc(bytes(1))
    end function

    integer function axibie_solution_save(solution, path) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: path
        status = from_c(c_axibie_solution_save(solution%handle, to_c_string(path)))
    end function

    integer function axibie_solution_load(solution, path) result(status)
        type(axibie_solution), intent(out) :: solution
        character(len=*), intent(in) :: path
        status = from_c(c_axibie_solution_load(solution%handle, to_c_string(path)))
    end function

    integer function axibie_solution_write_vtk(solution, path, load) result(status)
        type(axibie_solution), intent(in) :: solution
        character(len=*), intent(in) :: path
        integer, intent(in), optional :: load
        status = from_c(c_axibie_solution_write_vtk(solution%handle, to_c_string(path), load_or_first(load)))
    end function

    integer function axibie_solution_save_bytes(solution, bytes) result(status)
        type(axibie_solution), intent(in) :: solution
        integer(c_int8_t), allocatable, target, intent(out) :: bytes(:)
        integer(c_int64_t) :: count
        status = axibie_solution_get_int(solution, 'bytes', count)
        if (status == AXIBIE_OK) status = allocate_bytes(count, bytes)
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_solution_save_bytes(solution%handle, count, c_loc(bytes)))
        if (status < AXIBIE_OK) deallocate (bytes)
    end function

    integer function axibie_solution_load_bytes(solution, bytes) result(status)
        type(axibie_solution), intent(out) :: solution
        integer(c_int8_t), intent(in), contiguous, target :: bytes(:)
        status = from_c(c_axibie_solution_load_bytes(solution%handle, size(bytes, kind=c_int64_t), address_of(bytes)))
    end function

    integer function axibie_curve_save_bytes(curve, bytes) result(status)
        type(axibie_curve), intent(in) :: curve
        integer(c_int8_t), allocatable, target, intent(out) :: bytes(:)
        integer(c_int64_t) :: count
        status = axibie_curve_get_int(curve, 'bytes', count)
        if (status == AXIBIE_OK) status = allocate_bytes(count, bytes)
        if (status /= AXIBIE_OK) return
        status = from_c(c_axibie_curve_save_bytes(curve%handle, count, c_loc(bytes)))
        if (status < AXIBIE_OK) deallocate (bytes)
    end function

    integer function axibie_curve_load_bytes(curve, bytes) result(status)
        type(axibie_curve), intent(out) :: curve
        integer(c_int8_t), intent(in), contiguous, target :: bytes(:)
        status = from_c(c_axibie_curve_load_bytes(curve%handle, size(bytes, kind=c_int64_t), address_of(bytes)))
    end function
end module
