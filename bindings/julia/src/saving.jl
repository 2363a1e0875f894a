"Writes a solution to a file that every language and machine can load."
function save_solution(path::AbstractString, solution::Solution)
    return perform(() -> axibie_solution_save(solution.handle, String(path)))
end

"A solution or a curve as bytes, which `load_solution` or `load_curve` takes."
function saved_bytes(solution::Solution)
    bytes = zeros(UInt8, solution[:bytes])
    perform(() -> axibie_solution_save_bytes(solution.handle, length(bytes), bytes))
    return bytes
end

function saved_bytes(curve::Curve)
    return with_handle(curve.handle; query = true) do
        bytes = zeros(UInt8, curve[:bytes])
        check(curve.handle, axibie_curve_save_bytes(curve.handle, length(bytes), bytes))
        return bytes
    end
end

function restore(make)
    handle = pinned(() -> solution_handle(make, nothing, nothing))
    T = solution_query(handle, :complex) == 1 ? ComplexF64 : Float64
    loads = solution_query(handle, :loads)
    return Solution{T}(handle, loads == 1 ? () : (loads,), nothing)
end

"The solution in a file, or in bytes."
load_solution(path::AbstractString) = restore(made -> axibie_solution_load(made, String(path)))

function load_solution(bytes::AbstractVector{UInt8})
    return restore(made -> axibie_solution_load_bytes(made, length(bytes), collect(bytes)))
end

"The curve in these bytes."
function load_curve(bytes::AbstractVector{UInt8})
    return Curve(Handle(made -> axibie_curve_load_bytes(made, length(bytes), collect(bytes)), axibie_curve_destroy))
end

function Serialization.serialize(stream::Serialization.AbstractSerializer, solution::Solution)
    Serialization.serialize_type(stream, typeof(solution))
    return Serialization.serialize(stream, (saved_bytes(solution), solution.sides))
end

function Serialization.deserialize(stream::Serialization.AbstractSerializer, ::Type{Solution{T}}) where {T}
    bytes, sides = Serialization.deserialize(stream)
    return Solution{T}(load_solution(bytes).handle, sides, nothing)
end

function Serialization.serialize(stream::Serialization.AbstractSerializer, curve::Curve)
    Serialization.serialize_type(stream, Curve)
    return Serialization.serialize(stream, saved_bytes(curve))
end

function Serialization.deserialize(stream::Serialization.AbstractSerializer, ::Type{Curve})
    return load_curve(Serialization.deserialize(stream))
end
