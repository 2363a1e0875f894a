! The one module that a program uses. It has every function of axibie.h, with Fortran strings, arrays and procedures.
module axibie
    use axibie_callback_types
    use axibie_callbacks
    use axibie_curves
    use axibie_flow_matrices
    use axibie_light
    use axibie_loads
    use axibie_models
    use axibie_properties, only: axibie_set_region, axibie_set_surface
    use axibie_quantities
    use axibie_results
    use axibie_saving
    use axibie_solutions
    use axibie_solvers
    use axibie_solving
    use axibie_status
    use axibie_sums
    implicit none
    private :: c_double, expect_place, expect_type, is_flow, load_or_first
    private :: from_c, refuse, narrow, to_c_string, copy_c_string, c_string_length, optional_string
end module
