abstract type Source end
abstract type FlowSource <: Source end

"""
    PointSource(position, strength = 1)

The field strength exp(ikR) / (4 pi a R), where a is the coefficient of the region that holds it.
"""
struct PointSource <: Source
    parameters::Vector{Float64}
    PointSource(position, strength::Real = 1) = new([reals(position, 3, "the position"); strength])
end

"""
    UniformGradient(g)

The field u = g . x. An electric field E has g = -E.
"""
struct UniformGradient <: Source
    parameters::Vector{Float64}
    UniformGradient(gradient) = new(reals(gradient, 3, "the gradient"))
end

"""
    PlaneWave(direction)
    PlaneWave(direction, polarisation)

The field exp(ik d . x), where d is the direction scaled to unit length. Light also needs the polarisation, which is E
at (0, 0, 0). It lies across d, and may be complex.
"""
struct PlaneWave <: Source
    parameters::Vector{Float64}
    imaginary::Vector{Float64}  # of the polarisation, if there is one
    PlaneWave(direction) = new(reals(direction, 3, "the direction"), Float64[])

    function PlaneWave(direction, polarisation)
        e = amplitude(polarisation, "the polarisation")
        return new([vector3(direction, "the direction"); real(e)], imag(e))
    end
end

kind(::PointSource) = "point"
kind(::UniformGradient) = "uniform"
kind(::PlaneWave) = "plane-wave"

const Target = Union{Int,String}

targets(name::Name) = Target[String(name)]
# A comprehension over one number has no dimensions.
targets(several) = vec(Target[one isa Name ? String(one) : body_number(one, typemax(Int)) for one in several])

"""
    Load(surfaces => data, ..., sources...)

One right-hand side. `surfaces` is one or several of a model's names, or of a solver's body numbers from 1. `data` is a
constant or a function of one point. The data are zero on a surface that is not named.

In a flow a constant is 3 or 6 numbers, and a function returns 3. The data may also be a named tuple: of `velocity` and
`spin`, or for a free body of `force`, `torque` and the function `slip`. For light the data are E on a conductor, as 3
numbers or a function that returns 3.
"""
struct Load
    parts::Vector{Pair{Vector{Target},Any}}
    sources::Vector{Source}

    function Load(items::Union{Pair,Source}...)
        parts = Pair{Vector{Target},Any}[targets(item.first) => item.second for item in items if item isa Pair]
        allunique([one for part in parts for one in part.first]) || refuse("this load names a body or a surface twice")
        return new(parts, Source[item for item in items if item isa Source])
    end
end

# `nothing` stands for every body.
parts_of(load::Load) = load.parts
parts_of(data) = [nothing => data]

as_load(item::Union{Pair,Source}) = Load(item)
as_load(other) = other

is_constant(data) = data isa Union{Number,Tuple,AbstractArray}

function set_row!(values::Matrix{T}, row, value) where {T}
    if size(values, 2) == 1
        values[row, 1] = scalar(T, value)
    else
        length(value) == 2 || refuse("transmission data must be pairs: the jumps in u and in flux")
        values[row, 1], values[row, 2] = scalar(T, value[1]), scalar(T, value[2])
    end
    return values
end

function sample_on!(values, f, bodies, points)
    for (row, point) in enumerate(points)
        if bodies === nothing || point.body in bodies
            set_row!(values, row, f(point))
        end
    end
    return values
end

function sample(solver::Solver{T}, functions) where {T}
    points = grid_points(solver)
    values = zeros(T, length(points), solver.components)
    for (bodies, f) in functions
        sample_on!(values, f, bodies, points)
    end
    return values
end

"One point of a face of a model's surface, with the normal that points into the field."
struct FacePoint
    x::Float64
    y::Float64
    z::Float64
    nx::Float64
    ny::Float64
    nz::Float64
end

function sample_faces(::Type{T}, f, count, xyz, normals) where {T}
    return T[scalar(T, f(FacePoint(x..., n...))) for (x, n) in zip(vectors(xyz, count), vectors(normals, count))]
end

# Each set_data! returns the callbacks, which the caller must keep alive.
function set_data!(solver::Solver{T}, number, load) where {T}
    handle = solver.handle
    value = zeros(T, 1, solver.components)
    check(handle, axibie_set_value(handle, number, C_NULL, doubles(value), value))
    functions = Pair[]
    for (bodies, data) in parts_of(load)
        surfaces = bodies === nothing ? [C_NULL] : [surface_name(solver, body) for body in bodies]
        if is_constant(data)
            set_row!(value, 1, data)
            for surface in surfaces
                check(handle, axibie_set_value(handle, number, surface, doubles(value), value))
            end
        else
            push!(functions, bodies => data)
        end
    end
    # The functions go in as one, on the whole grid, because only then may they ask for weights and labels.
    sampler = Callback((_count, _xyz, _normals) -> sample(solver, functions))
    if !isempty(functions)
        check(handle, axibie_set_function(handle, number, C_NULL, axibie_data_fn(), pointer_from_objref(sampler)))
    end
    return [sampler]
end

is_blank(load::Load) = isempty(load.sources) && all(part -> isempty(part.first), load.parts)

require_model_load(_data) = refuse("a model's data go by name, as in \"wire\" => 1")
require_model_load(load::Load) = is_blank(load) ? refuse("a model's load needs a surface or a source") : nothing

# A surface's value as the library takes it, and what samples its function. One is `nothing`.
function scalar_terms(model::Model, _name, data)
    is_constant(data) && return [scalar(ComplexF64, data)], nothing
    T = value_type(model)
    return nothing, (count, xyz, normals) -> sample_faces(T, data, count, xyz, normals)
end

function set_data!(model::Model, number, load)
    handle, samplers = model.handle, Callback[]
    terms = is_flow(model) ? flow_terms : is_light(model) ? light_terms : scalar_terms
    require_model_load(load)
    for (surfaces, data) in load.parts, surface in surfaces
        name = surface_name(model, surface)
        value, sampling = terms(model, name, data)
        value === nothing || check(handle, axibie_set_value(handle, number, name, doubles(value), value))
        if sampling !== nothing
            sampler = Callback(sampling)
            push!(samplers, sampler)
            check(handle, axibie_set_function(handle, number, name, axibie_data_fn(), pointer_from_objref(sampler)))
        end
    end
    return samplers
end

function set_load!(solver::AbstractSolver, number, load)
    takes_flows = is_flow(solver)
    for source in (load isa Load ? load.sources : ())
        # The library could not tell a uniform gradient from a uniform flow.
        if (source isa FlowSource) != takes_flows
            refuse("PointForce, UniformFlow and LinearFlow are the sources of the model \"stokes\", and of it alone")
        end
        if is_of_light(source) != is_light(solver)
            refuse("PlaneWave(direction, polarisation) and Dipole are the sources of \"maxwell\", and of it alone")
        end
        parameters = source.parameters
        check(solver.handle, axibie_add_source(solver.handle, number, kind(source), length(parameters), parameters))
    end
    return set_data!(solver, number, load)
end
