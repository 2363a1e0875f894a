# The sources and the data of a flow.

"""
    PointForce(position, force)

The flow of a force that acts on the fluid at a point.
"""
struct PointForce <: FlowSource
    parameters::Vector{Float64}
    PointForce(position, force) = new([vector3(position, "the position"); vector3(force, "the force")])
end

"""
    UniformFlow(velocity)

The fluid has this velocity far away.
"""
struct UniformFlow <: FlowSource
    parameters::Vector{Float64}
    UniformFlow(velocity) = new(vector3(velocity, "the velocity"))
end

"""
    LinearFlow(G)

The flow u = G * x, for a 3-by-3 matrix with no trace.
"""
struct LinearFlow <: FlowSource
    parameters::Vector{Float64}

    function LinearFlow(gradient)
        gradient isa AbstractMatrix && size(gradient) == (3, 3) || refuse("the gradient must be a 3-by-3 matrix")
        # The library takes it row by row.
        return new(vec(reals(permutedims(gradient), 9, "the gradient")))
    end
end

kind(::PointForce) = "point"
kind(::UniformFlow) = "uniform"
kind(::LinearFlow) = "linear"

vector3(values, what) = vec(reals(values, 3, what))

# For each condition, the names of its constant vectors and the name of its function.
const FLOW_PARTS = Dict(
    "velocity" => ((:velocity, :spin), :velocity),
    "free" => ((:force, :torque), :slip),
    "interface" => ((:force,), :force),
)

# A surface's value and its function, either of which may be `nothing`.
function split_flow_data(data, _condition)
    is_constant(data) || return nothing, data
    length(data) in (3, 6) || refuse("the value of a flow must be 3 or 6 numbers, not $(length(data))")
    return vec(reals(data, length(data), "the value")), nothing
end

function split_flow_data(data::NamedTuple, condition)
    constants, function_name = FLOW_PARTS[condition]
    value, f = zeros(3, 2), nothing
    for (key, entry) in pairs(data)
        if key == function_name && !is_constant(entry)
            f = entry
        elseif key in constants
            is_constant(entry) || refuse("$key must be 3 numbers")
            value[:, findfirst(==(key), constants)] = vector3(entry, key)
        elseif key == function_name
            refuse("$key must be a function of one point")
        else
            refuse("the condition $(repr(condition)) takes $(join(union(constants, [function_name]), ", ")), not $key")
        end
    end
    return vec(value), f
end

function sample_vectors(f, count, xyz, normals)
    values = zeros(3, count)
    for (column, (x, n)) in enumerate(zip(vectors(xyz, count), vectors(normals, count)))
        values[:, column] = vector3(f(FacePoint(x..., n...)), "what a function of a flow returns")
    end
    return values
end

# A surface's value as the library takes it, and what samples its function. Either may be `nothing`.
function flow_terms(model::Model, name, data)
    value, f = split_flow_data(data, model[:condition, name])
    return value, f === nothing ? nothing : (count, xyz, normals) -> sample_vectors(f, count, xyz, normals)
end
