# Written by scripts/generate_bindings.py from include/axibie.h. Do not edit.

const STATUSES = Dict{Cint,Symbol}(
    0 => :ok,
    1 => :unresolved,
    2 => :outside_domain,
    3 => :ill_conditioned,
    4 => :not_converged,
    5 => :near_corner,
    -1 => :argument,
    -2 => :key,
    -3 => :state,
    -4 => :geometry,
    -5 => :memory,
    -6 => :file,
    -7 => :cancelled,
    -8 => :unsupported,
    -9 => :singular,
    -10 => :internal,
)

# Pointers to the functions in callbacks.jl.
axibie_curve_fn() =
    @cfunction(on_curve, Cint, (Float64, Ptr{Float64}, Ptr{Cvoid}))
axibie_kernel_fn() =
    @cfunction(on_kernel, Cint, (Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Cvoid}))
axibie_progress_fn() =
    @cfunction(on_progress, Cint, (Cstring, Float64, Ptr{Cvoid}))
axibie_data_fn() =
    @cfunction(on_data, Cint, (Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Cvoid}))

axibie_last_message() =
    @ccall libaxibie.axibie_last_message()::Cstring
axibie_version() =
    @ccall libaxibie.axibie_version()::Cstring
axibie_curve_create(curve) =
    @ccall libaxibie.axibie_curve_create(curve::Ptr{Ptr{Cvoid}})::Cint
axibie_curve_add_line(curve, r0, z0, r1, z1) =
    @ccall libaxibie.axibie_curve_add_line(curve::Ptr{Cvoid}, r0::Float64, z0::Float64, r1::Float64, z1::Float64)::Cint
axibie_curve_add_arc(curve, rc, zc, a, b, t0, t1) =
    @ccall libaxibie.axibie_curve_add_arc(curve::Ptr{Cvoid}, rc::Float64, zc::Float64, a::Float64, b::Float64, t0::Float64, t1::Float64)::Cint
axibie_curve_add_function(curve, fn, user, t0, t1) =
    @ccall libaxibie.axibie_curve_add_function(curve::Ptr{Cvoid}, fn::Ptr{Cvoid}, user::Ptr{Cvoid}, t0::Float64, t1::Float64)::Cint
axibie_curve_add_points(curve, count, r, z, corner_angle) =
    @ccall libaxibie.axibie_curve_add_points(curve::Ptr{Cvoid}, count::Int64, r::Ptr{Float64}, z::Ptr{Float64}, corner_angle::Float64)::Cint
axibie_curve_add_file(curve, path, columns) =
    @ccall libaxibie.axibie_curve_add_file(curve::Ptr{Cvoid}, path::Cstring, columns::Cstring)::Cint
axibie_curve_add_polygon_file(curve, path, columns) =
    @ccall libaxibie.axibie_curve_add_polygon_file(curve::Ptr{Cvoid}, path::Cstring, columns::Cstring)::Cint
axibie_curve_close(curve) =
    @ccall libaxibie.axibie_curve_close(curve::Ptr{Cvoid})::Cint
axibie_curve_convert(curve, unit) =
    @ccall libaxibie.axibie_curve_convert(curve::Ptr{Cvoid}, unit::Cstring)::Cint
axibie_curve_save_bytes(curve, size, bytes) =
    @ccall libaxibie.axibie_curve_save_bytes(curve::Ptr{Cvoid}, size::Int64, bytes::Ptr{Cvoid})::Cint
axibie_curve_load_bytes(curve, size, bytes) =
    @ccall libaxibie.axibie_curve_load_bytes(curve::Ptr{Ptr{Cvoid}}, size::Int64, bytes::Ptr{Cvoid})::Cint
axibie_curve_get_int(curve, key, value) =
    @ccall libaxibie.axibie_curve_get_int(curve::Ptr{Cvoid}, key::Cstring, value::Ptr{Int64})::Cint
axibie_curve_get_real(curve, key, value) =
    @ccall libaxibie.axibie_curve_get_real(curve::Ptr{Cvoid}, key::Cstring, value::Ptr{Float64})::Cint
axibie_curve_get_string(curve, key, capacity, value) =
    @ccall libaxibie.axibie_curve_get_string(curve::Ptr{Cvoid}, key::Cstring, capacity::Int64, value::Ptr{UInt8})::Cint
axibie_curve_get_corners(curve, count, r, z, angles) =
    @ccall libaxibie.axibie_curve_get_corners(curve::Ptr{Cvoid}, count::Int64, r::Ptr{Float64}, z::Ptr{Float64}, angles::Ptr{Float64})::Cint
axibie_curve_destroy(curve) =
    @ccall libaxibie.axibie_curve_destroy(curve::Ptr{Cvoid})::Cvoid
axibie_create(solver, problem) =
    @ccall libaxibie.axibie_create(solver::Ptr{Ptr{Cvoid}}, problem::Cstring)::Cint
axibie_add_body(solver, curve, origin, axis) =
    @ccall libaxibie.axibie_add_body(solver::Ptr{Cvoid}, curve::Ptr{Cvoid}, origin::Ptr{Float64}, axis::Ptr{Float64})::Cint
axibie_destroy(solver) =
    @ccall libaxibie.axibie_destroy(solver::Ptr{Cvoid})::Cvoid
axibie_set_int(solver, key, value) =
    @ccall libaxibie.axibie_set_int(solver::Ptr{Cvoid}, key::Cstring, value::Int64)::Cint
axibie_set_real(solver, key, value) =
    @ccall libaxibie.axibie_set_real(solver::Ptr{Cvoid}, key::Cstring, value::Float64)::Cint
axibie_set_string(solver, key, value) =
    @ccall libaxibie.axibie_set_string(solver::Ptr{Cvoid}, key::Cstring, value::Cstring)::Cint
axibie_get_int(solver, key, value) =
    @ccall libaxibie.axibie_get_int(solver::Ptr{Cvoid}, key::Cstring, value::Ptr{Int64})::Cint
axibie_get_real(solver, key, value) =
    @ccall libaxibie.axibie_get_real(solver::Ptr{Cvoid}, key::Cstring, value::Ptr{Float64})::Cint
axibie_get_string(solver, key, capacity, value) =
    @ccall libaxibie.axibie_get_string(solver::Ptr{Cvoid}, key::Cstring, capacity::Int64, value::Ptr{UInt8})::Cint
axibie_get_body_int(solver, body, key, value) =
    @ccall libaxibie.axibie_get_body_int(solver::Ptr{Cvoid}, body::Int64, key::Cstring, value::Ptr{Int64})::Cint
axibie_get_points(solver, count, xyz, normals, weights) =
    @ccall libaxibie.axibie_get_points(solver::Ptr{Cvoid}, count::Int64, xyz::Ptr{Float64}, normals::Ptr{Float64}, weights::Ptr{Float64})::Cint
axibie_get_labels(solver, count, body, segment) =
    @ccall libaxibie.axibie_get_labels(solver::Ptr{Cvoid}, count::Int64, body::Ptr{Int64}, segment::Ptr{Int64})::Cint
axibie_set_kernel(solver, kernel, user) =
    @ccall libaxibie.axibie_set_kernel(solver::Ptr{Cvoid}, kernel::Ptr{Cvoid}, user::Ptr{Cvoid})::Cint
axibie_set_progress(solver, progress, user) =
    @ccall libaxibie.axibie_set_progress(solver::Ptr{Cvoid}, progress::Ptr{Cvoid}, user::Ptr{Cvoid})::Cint
axibie_add_surface(solver, name, curve, origin, axis) =
    @ccall libaxibie.axibie_add_surface(solver::Ptr{Cvoid}, name::Cstring, curve::Ptr{Cvoid}, origin::Ptr{Float64}, axis::Ptr{Float64})::Cint
axibie_add_plane(solver, name, z) =
    @ccall libaxibie.axibie_add_plane(solver::Ptr{Cvoid}, name::Cstring, z::Float64)::Cint
axibie_add_region(solver, name, point) =
    @ccall libaxibie.axibie_add_region(solver::Ptr{Cvoid}, name::Cstring, point::Ptr{Float64})::Cint
axibie_move(solver, surface, origin, axis) =
    @ccall libaxibie.axibie_move(solver::Ptr{Cvoid}, surface::Cstring, origin::Ptr{Float64}, axis::Ptr{Float64})::Cint
axibie_set_value(solver, load, surface, count, values) =
    @ccall libaxibie.axibie_set_value(solver::Ptr{Cvoid}, load::Int64, surface::Cstring, count::Int64, values::Ptr{Float64})::Cint
axibie_set_function(solver, load, surface, data, user) =
    @ccall libaxibie.axibie_set_function(solver::Ptr{Cvoid}, load::Int64, surface::Cstring, data::Ptr{Cvoid}, user::Ptr{Cvoid})::Cint
axibie_add_source(solver, load, kind, count, parameters) =
    @ccall libaxibie.axibie_add_source(solver::Ptr{Cvoid}, load::Int64, kind::Cstring, count::Int64, parameters::Ptr{Float64})::Cint
axibie_clear_loads(solver) =
    @ccall libaxibie.axibie_clear_loads(solver::Ptr{Cvoid})::Cint
axibie_run(solver, solution) =
    @ccall libaxibie.axibie_run(solver::Ptr{Cvoid}, solution::Ptr{Ptr{Cvoid}})::Cint
axibie_keep(solver, length, n_rhs, density, solution) =
    @ccall libaxibie.axibie_keep(solver::Ptr{Cvoid}, length::Int64, n_rhs::Int64, density::Ptr{Float64}, solution::Ptr{Ptr{Cvoid}})::Cint
axibie_solution_destroy(solution) =
    @ccall libaxibie.axibie_solution_destroy(solution::Ptr{Cvoid})::Cvoid
axibie_solution_eval(solution, quantity, n_targets, targets, size, values) =
    @ccall libaxibie.axibie_solution_eval(solution::Ptr{Cvoid}, quantity::Cstring, n_targets::Int64, targets::Ptr{Float64}, size::Int64, values::Ptr{Float64})::Cint
axibie_solution_get(solution, quantity, surface, size, values) =
    @ccall libaxibie.axibie_solution_get(solution::Ptr{Cvoid}, quantity::Cstring, surface::Cstring, size::Int64, values::Ptr{Float64})::Cint
axibie_solution_size(solution, quantity, surface, size) =
    @ccall libaxibie.axibie_solution_size(solution::Ptr{Cvoid}, quantity::Cstring, surface::Cstring, size::Ptr{Int64})::Cint
axibie_solution_write_vtk(solution, path, load) =
    @ccall libaxibie.axibie_solution_write_vtk(solution::Ptr{Cvoid}, path::Cstring, load::Int64)::Cint
axibie_solution_get_int(solution, key, value) =
    @ccall libaxibie.axibie_solution_get_int(solution::Ptr{Cvoid}, key::Cstring, value::Ptr{Int64})::Cint
axibie_solution_get_real(solution, key, value) =
    @ccall libaxibie.axibie_solution_get_real(solution::Ptr{Cvoid}, key::Cstring, value::Ptr{Float64})::Cint
axibie_solution_get_string(solution, key, capacity, value) =
    @ccall libaxibie.axibie_solution_get_string(solution::Ptr{Cvoid}, key::Cstring, capacity::Int64, value::Ptr{UInt8})::Cint
axibie_solution_set_real(solution, key, value) =
    @ccall libaxibie.axibie_solution_set_real(solution::Ptr{Cvoid}, key::Cstring, value::Float64)::Cint
axibie_solution_set_progress(solution, progress, user) =
    @ccall libaxibie.axibie_solution_set_progress(solution::Ptr{Cvoid}, progress::Ptr{Cvoid}, user::Ptr{Cvoid})::Cint
axibie_solution_combine(solution, count, weights, sum) =
    @ccall libaxibie.axibie_solution_combine(solution::Ptr{Cvoid}, count::Int64, weights::Ptr{Float64}, sum::Ptr{Ptr{Cvoid}})::Cint
axibie_solution_select(solution, count, loads, part) =
    @ccall libaxibie.axibie_solution_select(solution::Ptr{Cvoid}, count::Int64, loads::Ptr{Int64}, part::Ptr{Ptr{Cvoid}})::Cint
axibie_solution_scale(solution, count, factor, product) =
    @ccall libaxibie.axibie_solution_scale(solution::Ptr{Cvoid}, count::Int64, factor::Ptr{Float64}, product::Ptr{Ptr{Cvoid}})::Cint
axibie_solution_add(first, second, sum) =
    @ccall libaxibie.axibie_solution_add(first::Ptr{Cvoid}, second::Ptr{Cvoid}, sum::Ptr{Ptr{Cvoid}})::Cint
axibie_solution_merge(count, shares, whole) =
    @ccall libaxibie.axibie_solution_merge(count::Int64, shares::Ptr{Ptr{Cvoid}}, whole::Ptr{Ptr{Cvoid}})::Cint
axibie_solution_save(solution, path) =
    @ccall libaxibie.axibie_solution_save(solution::Ptr{Cvoid}, path::Cstring)::Cint
axibie_solution_load(solution, path) =
    @ccall libaxibie.axibie_solution_load(solution::Ptr{Ptr{Cvoid}}, path::Cstring)::Cint
axibie_solution_save_bytes(solution, size, bytes) =
    @ccall libaxibie.axibie_solution_save_bytes(solution::Ptr{Cvoid}, size::Int64, bytes::Ptr{Cvoid})::Cint
axibie_solution_load_bytes(solution, size, bytes) =
    @ccall libaxibie.axibie_solution_load_bytes(solution::Ptr{Ptr{Cvoid}}, size::Int64, bytes::Ptr{Cvoid})::Cint
axibie_t_matrix(solver, degree, size, matrix) =
    @ccall libaxibie.axibie_t_matrix(solver::Ptr{Cvoid}, degree::Int64, size::Int64, matrix::Ptr{Float64})::Cint
axibie_average_cross_sections(solver, extinction, scattering) =
    @ccall libaxibie.axibie_average_cross_sections(solver::Ptr{Cvoid}, extinction::Ptr{Float64}, scattering::Ptr{Float64})::Cint
axibie_setup(solver) =
    @ccall libaxibie.axibie_setup(solver::Ptr{Cvoid})::Cint
axibie_solve(solver, length, n_rhs, data, density) =
    @ccall libaxibie.axibie_solve(solver::Ptr{Cvoid}, length::Int64, n_rhs::Int64, data::Ptr{Float64}, density::Ptr{Float64})::Cint
axibie_refine(solver, length, n_rhs, values, changed) =
    @ccall libaxibie.axibie_refine(solver::Ptr{Cvoid}, length::Int64, n_rhs::Int64, values::Ptr{Float64}, changed::Ptr{Cint})::Cint
axibie_adapt(solver, data, user) =
    @ccall libaxibie.axibie_adapt(solver::Ptr{Cvoid}, data::Ptr{Cvoid}, user::Ptr{Cvoid})::Cint
axibie_eval(solver, length, n_rhs, density, n_targets, targets, values, gradients) =
    @ccall libaxibie.axibie_eval(solver::Ptr{Cvoid}, length::Int64, n_rhs::Int64, density::Ptr{Float64}, n_targets::Int64, targets::Ptr{Float64}, values::Ptr{Float64}, gradients::Ptr{Float64})::Cint
axibie_eval_surface(solver, length, n_rhs, density, values, normal_derivatives) =
    @ccall libaxibie.axibie_eval_surface(solver::Ptr{Cvoid}, length::Int64, n_rhs::Int64, density::Ptr{Float64}, values::Ptr{Float64}, normal_derivatives::Ptr{Float64})::Cint
axibie_eval_flux(solver, length, n_rhs, density, fluxes) =
    @ccall libaxibie.axibie_eval_flux(solver::Ptr{Cvoid}, length::Int64, n_rhs::Int64, density::Ptr{Float64}, fluxes::Ptr{Float64})::Cint
axibie_eval_far_field(solver, length, n_rhs, density, n_directions, directions, values) =
    @ccall libaxibie.axibie_eval_far_field(solver::Ptr{Cvoid}, length::Int64, n_rhs::Int64, density::Ptr{Float64}, n_directions::Int64, directions::Ptr{Float64}, values::Ptr{Float64})::Cint
axibie_get_singular_values(solver, mode, smallest, largest) =
    @ccall libaxibie.axibie_get_singular_values(solver::Ptr{Cvoid}, mode::Int64, smallest::Ptr{Float64}, largest::Ptr{Float64})::Cint
axibie_write_vtk(solver, path, length, density) =
    @ccall libaxibie.axibie_write_vtk(solver::Ptr{Cvoid}, path::Cstring, length::Int64, density::Ptr{Float64})::Cint
