function positions(points)
    xyz = Float64[scalar(Float64, value) for value in collect(points)]
    size(xyz, 1) == 3 || refuse("points must have a first dimension of 3, not the size $(size(xyz))")
    return xyz, size(xyz)[2:end]
end

unwrap(values) = ndims(values) == 0 ? values[] : values

# `components` is () for a scalar and (3,) for a vector. `report` is given the warnings.
function at_targets(solution::Solution{T}, quantity, components, targets, report = announce) where {T}
    xyz, shape = positions(targets)
    values = zeros(T, (components..., shape..., solution.sides...))
    perform(() -> axibie_solution_eval(solution.handle, quantity, prod(shape), xyz, doubles(values), values), report)
    return unwrap(values)
end

# An array of components by rows by loads, with the rows of one surface after those of another.
function gather(solution::Solution, ::Type{S}, quantity, surfaces, components, loads, report = announce) where {S}
    handle, warnings = solution.handle, Warnings()
    parts = map(surfaces) do surface
        return pinned() do
            count = Ref{Int64}(0)
            note!(warnings, axibie_solution_size(handle, quantity, surface, count))
            values = zeros(S, div(count[] * sizeof(Float64), sizeof(S)))
            note!(warnings, axibie_solution_get(handle, quantity, surface, count[], values))
            return reshape(values, components, :, loads)
        end
    end
    report(warnings)
    return cat(parts...; dims = 2)
end

const WHOLE_GRID = [C_NULL]

"A model's surfaces that meet a field, in the order that results follow. The infinite plane is not among them."
function surface_names(solution::Solution)
    is_model(solution) || refuse("only a model has names; the bodies of this problem count from 1")
    handle, text = solution.handle, zeros(UInt8, solution[:surfaces_bytes])
    perform(() -> axibie_solution_get_string(handle, "surfaces", length(text), text))
    return filter(!=(solution[:plane]), String.(split(String(text[1:(end - 1)]), '\n'; keepempty = false)))
end

function surfaces_of(solution::Solution, ::Nothing)
    return is_model(solution) ? surface_names(solution) : [string(body - 1) for body in 1:solution[:bodies]]
end

surfaces_of(solution::Solution, body) = [is_model(solution) ? checked_name(body) : body_name(body, solution[:bodies])]

function at_points(solution::Solution{T}, quantity, components, surfaces, report = announce) where {T}
    values = gather(solution, T, quantity, surfaces, prod(components), length(solution), report)
    return reshape(values, (components..., size(values, 2), solution.sides...))
end

scalars_on(solution::Solution, quantity, surfaces) = vec(gather(solution, Float64, quantity, surfaces, 1, 1))
vectors_on(solution::Solution, quantity, surfaces) = reshape(gather(solution, Float64, quantity, surfaces, 3, 1), 3, :)

# With a dimension for the bodies, unless one is named.
function shape_total(values, solution::Solution, components, body)
    bodies = body === nothing ? (size(values, 2),) : ()
    return unwrap(reshape(values, (components..., bodies..., solution.sides...)))
end

function total(solution::Solution{T}, quantity, components, body) where {T}
    values = gather(solution, T, quantity, surfaces_of(solution, body), prod(components), length(solution))
    return shape_total(values, solution, components, body)
end

at_place(solution, quantity, components, targets) = at_targets(solution, quantity, components, targets)
at_place(solution, quantity, components, name::Name) = at_points(solution, quantity, components, [String(name)])

"u at one point or at a 3-by-n matrix of them. Outside the domain it is NaN, with a warning."
field(solution::Solution, targets) = at_targets(solution, "field", (), targets)

field_components(solution::Solution) = is_flow(solution) || is_light(solution) ? (3,) : ()

"u less the free fields of the sources in each point's region. In a flow it is a velocity, and for light E."
scattered_field(solution::Solution, targets) = at_targets(solution, "scattered", field_components(solution), targets)

"The gradient of u, with a first dimension of 3."
field_gradient(solution::Solution, targets) = at_targets(solution, "gradient", (3,), targets)

"u, and its gradient with a first dimension of 3."
function field_and_gradient(solution::Solution, targets)
    # The warning about a derivative covers that about the value.
    return at_targets(solution, "field", (), targets, ignore), field_gradient(solution, targets)
end

"F in scattered u ~ F(direction) exp(ikR) / R. For light it is that of E, with a first dimension of 3."
far_field(solution::Solution, directions) = at_targets(solution, "far-field", field_components(solution), directions)

"The integral of du/dn over each body, or over one."
flux(solution::Solution, body = nothing) = total(solution, "flux", (), body)

"The charge of each body, or of one. A unit sphere at potential 1 has 4 pi."
charge(solution::Solution, body = nothing) = total(solution, "charge", (), body)

"The mean of u by area, on each body or on one."
surface_mean(solution::Solution, body = nothing) = total(solution, "mean", (), body)

"The force on each body, or on one, with a first dimension of 3."
force(solution::Solution, body = nothing) = total(solution, "force", (3,), body)

"p in scattered u ~ (q / R + p . x / R^3) / (4 pi), of everything together or of one body."
function dipole_moment(solution::Solution{T}, body = nothing) where {T}
    surfaces = body === nothing ? WHOLE_GRID : surfaces_of(solution, body)
    return reshape(gather(solution, T, "dipole", surfaces, 3, length(solution)), (3, solution.sides...))
end

function cross_section(solution::Solution, quantity)
    return unwrap(reshape(gather(solution, Float64, quantity, WHOLE_GRID, 1, length(solution)), solution.sides))
end

"The cross section of the power that is taken from a load's one plane wave."
extinction(solution::Solution) = cross_section(solution, "extinction")

"The cross section of the power that is scattered from a load's one plane wave."
scattering(solution::Solution) = cross_section(solution, "scattering")

"The extinction less the scattering, so its error is a share of the extinction."
absorption(solution::Solution) = extinction(solution) - scattering(solution)

"The largest size of the gradient on each body, or on one, as `peak`, and where it is as `place`."
function peak_gradient(solution::Solution, body = nothing)
    values = gather(solution, Float64, "peak-gradient", surfaces_of(solution, body), 4, length(solution))
    peak = shape_total(values[1:1, :, :], solution, (), body)
    place = shape_total(values[2:4, :, :], solution, (3,), body)
    return (; peak, place)
end

"The `points`, `normals` and `weights` of every side that meets a field, on all bodies or on one."
function face_points(solution::Solution, body = nothing)
    surfaces = surfaces_of(solution, body)
    points, normals = vectors_on(solution, "points", surfaces), vectors_on(solution, "normals", surfaces)
    weights = scalars_on(solution, "weights", surfaces)
    return (; points, normals, weights)
end

"u and du/dn at `face_points`."
function face_values(solution::Solution, body = nothing)
    surfaces = surfaces_of(solution, body)
    return at_points(solution, "field", (), surfaces, ignore), at_points(solution, "normal-derivative", (), surfaces)
end

"The gradient of u at `face_points`, with a first dimension of 3."
face_gradients(solution::Solution, body = nothing) = at_points(solution, "gradient", (3,), surfaces_of(solution, body))

"The solver's points, as they were when the solution was found."
function grid_points(solution::Solution)
    xyz, normals = vectors_on(solution, "grid-points", WHOLE_GRID), vectors_on(solution, "grid-normals", WHOLE_GRID)
    body, segment = scalars_on(solution, "grid-body", WHOLE_GRID), scalars_on(solution, "grid-segment", WHOLE_GRID)
    return as_points(xyz, normals, scalars_on(solution, "grid-weights", WHOLE_GRID), body, segment)
end

"Another name for `grid_points`."
grid(solution::Solution) = grid_points(solution)

"u and du/dn at the grid's points, from the domain's side."
function surface_values(solution::Solution)
    derivatives = at_points(solution, "grid-normal-derivative", (), WHOLE_GRID)
    return at_points(solution, "grid-field", (), WHOLE_GRID, ignore), derivatives
end

"The unknown of a custom problem."
function density_values(solution::Solution{T}) where {T}
    origin = solution.origin
    origin === nothing || origin.densities === nothing || return copy(origin.densities)
    unknowns = solution[:unknowns]
    unknowns == 1 && return at_points(solution, "density", (), WHOLE_GRID)
    # Two layers do not fit the shape of Neumann data, so as in axibie_solve the data stand for them.
    if occursin("neumann", solution[:problem])
        return at_points(solution, "grid-normal-derivative", (), WHOLE_GRID, ignore)
    end
    values = permutedims(gather(solution, T, "density", WHOLE_GRID, unknowns, length(solution)), (2, 1, 3))
    return reshape(values, (size(values, 1), unknowns, solution.sides...))
end

"Another name for `density_values`."
density(solution::Solution) = density_values(solution)

"Writes the surface as a legacy VTK file, with u and du/dn if given a solution."
function write_vtk(path::AbstractString, solver::Solver)
    handle = solver.handle
    return with_handle(() -> check(handle, axibie_write_vtk(handle, String(path), solver[:length], C_NULL)), handle)
end

function write_vtk(path::AbstractString, solution::Solution)
    isempty(solution.sides) || refuse("a file holds one right-hand side: use solution[k]")
    return perform(() -> axibie_solution_write_vtk(solution.handle, String(path), 0))
end
