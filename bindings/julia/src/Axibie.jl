"""
Boundary integral equations on bodies of revolution.

Set the environment variable `AXIBIE_LIBRARY` to the path of `libaxibie.so`, unless the system can find it.
"""
module Axibie

import Serialization

export AxibieError, Curve, Solver, Model, Load, Solution
export sphere, spheroid, torus, cylinder, polyline
export add_line!, add_arc!, add_function!, add_points!, add_file!, add_polygon_file!, close!, convert_unit!, corners
export add_body!, set!, set_kernel!, set_progress!, grid_points, setup!, solve!, refine!, singular_values
export add_surface!, add_plane!, add_region!, move!, surface_names
export PointSource, UniformGradient, PlaneWave, scattered_field, dipole_moment, extinction, scattering
export field, field_and_gradient, far_field, surface_values, flux, density_values, write_vtk
export field_gradient, charge, surface_mean, force, peak_gradient, face_points, face_values, face_gradients
export PointForce, UniformFlow, LinearFlow, velocity, pressure, stress, traction, torque, motion, resistance, mobility
export Dipole, electric, magnetic, surface_current, absorption, radar_cross_section, average_cross_sections, t_matrix
export combine_loads, save_solution, load_solution, saved_bytes, load_curve
# Plots exports these two names as well, so the manual uses the longer ones above.
export grid, density

libaxibie::String = "libaxibie.so.1"

function __init__()
    global libaxibie = get(ENV, "AXIBIE_LIBRARY", "libaxibie.so.1")
    return nothing
end

include("handle.jl")
include("callbacks.jl")
include("abi.jl")
include("curve.jl")
include("solver.jl")
include("model.jl")
include("loads.jl")
include("flow_loads.jl")
include("light_loads.jl")
include("solution.jl")
include("solving.jl")
include("results.jl")
include("flow_results.jl")
include("light_results.jl")
include("saving.jl")

"The library's version."
version() = VersionNumber(unsafe_string(axibie_version()))

end
