! The procedures that a solver calls back. A result other than 0 cancels the call.
! No array has an assumed shape, so that an EXTERNAL function with no interface serves too.
module axibie_callback_types
    use, intrinsic :: iso_c_binding, only: c_double
    implicit none

    abstract interface
        ! values has count entries, or twice that for a transmission problem. For a flow or light it is (3, count).
        integer function axibie_data_fn(count, xyz, normals, values)
            import
            integer, intent(in) :: count
            real(c_double), intent(in) :: xyz(3, count), normals(3, count)
            real(c_double), intent(out) :: values(*)
        end function

        integer function axibie_complex_data_fn(count, xyz, normals, values)
            import
            integer, intent(in) :: count
            real(c_double), intent(in) :: xyz(3, count), normals(3, count)
            complex(c_double), intent(out) :: values(*)
        end function

        ! The same for a function that serves many loads.
        integer function axibie_load_fn(load, count, xyz, normals, values)
            import
            integer, intent(in) :: load, count
            real(c_double), intent(in) :: xyz(3, count), normals(3, count)
            real(c_double), intent(out) :: values(*)
        end function

        integer function axibie_complex_load_fn(load, count, xyz, normals, values)
            import
            integer, intent(in) :: load, count
            real(c_double), intent(in) :: xyz(3, count), normals(3, count)
            complex(c_double), intent(out) :: values(*)
        end function

        integer function axibie_kernel_fn(count, x, difference, normal_x, normal_y, values)
            import
            integer, intent(in) :: count
            real(c_double), intent(in) :: x(3, count), difference(3, count), normal_x(3, count), normal_y(3, count)
            real(c_double), intent(out) :: values(count)
        end function

        integer function axibie_complex_kernel_fn(count, x, difference, normal_x, normal_y, values)
            import
            integer, intent(in) :: count
            real(c_double), intent(in) :: x(3, count), difference(3, count), normal_x(3, count), normal_y(3, count)
            complex(c_double), intent(out) :: values(count)
        end function

        integer function axibie_progress_fn(phase, fraction)
            import
            character(len=*), intent(in) :: phase
            real(c_double), intent(in) :: fraction
        end function
    end interface
end module
