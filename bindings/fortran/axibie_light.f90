! What a maxwell model does to every wave, and the radar cross section of one.
module axibie_light
    use, intrinsic :: iso_c_binding
    use axibie_c
    use axibie_quantities, only: axibie_solution_eval, axibie_solution_size
    use axibie_solutions, only: axibie_solution
    use axibie_solvers, only: axibie_get_int, axibie_solver
    use axibie_status
    implicit none
    private
    public :: axibie_t_matrix, axibie_average_cross_sections, axibie_radar_cross_section

contains

    ! Allocates the matrix. The degree is by default the query "degree".
    integer function axibie_t_matrix(solver, matrix, degree) result(status)
        type(axibie_solver), intent(in) :: solver
        complex(c_double), allocatable, target, intent(out) :: matrix(:, :)
        integer, intent(in), optional :: degree
        integer(c_int64_t) :: highest, waves
        if (present(degree)) then
            highest = degree
            status = AXIBIE_OK
            if (degree < 1) status = refuse(AXIBIE_ERROR_ARGUMENT, 'degree must be at least 1')
        else
            status = axibie_get_int(solver, 'degree', highest)
        end if
        if (status /= AXIBIE_OK) return
        waves = 2*highest*(highest + 2)
        allocate (matrix(waves, waves), stat=status)
        if (status /= 0) then
            status = refuse(AXIBIE_ERROR_MEMORY, 'there is no memory for a T-matrix of this degree')
            return
        end if
        status = from_c(c_axibie_t_matrix(solver%handle, highest, 2*waves**2, c_loc(matrix)))
        if (status < AXIBIE_OK) deallocate (matrix)
    end function

    integer function axibie_average_cross_sections(solver, extinction, scattering) result(status)
        type(axibie_solver), intent(in) :: solver
        real(c_double), intent(inout) :: extinction, scattering
        status = from_c(c_axibie_average_cross_sections(solver%handle, extinction, scattering))
    end function

    ! 4 pi |F|^2 / |e|^2 in the direction -d. The wave is (d, e), as that load's "plane-wave" source was given it.
    integer function axibie_radar_cross_section(solution, wave, area, load) result(status)
        type(axibie_solution), intent(in) :: solution
        real(c_double), intent(in) :: wave(:)
        real(c_double), intent(inout) :: area
        integer, intent(in), optional :: load
        complex(c_double) :: echo(3)
        integer(c_int64_t) :: loads
        if (size(wave) /= 6 .or. .not. norm2(wave(4:)) > 0) then
            status = refuse(AXIBIE_ERROR_ARGUMENT, 'wave must be 6 numbers: a direction, and a field that is not zero')
            return
        end if
        ! This refuses loads and media that have no cross sections.
        status = axibie_solution_size(solution, 'scattering', loads)
        if (status == AXIBIE_OK) status = axibie_solution_eval(solution, 'far-field', -wave(:3), echo, load)
        if (status >= AXIBIE_OK) area = 4*acos(-1.0_c_double)*(norm2(abs(echo))/norm2(wave(4:)))**2
    end function
end module
