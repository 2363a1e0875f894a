# The sources and the data of light.

function amplitude(values, what)
    values isa Union{Tuple,AbstractArray} && length(values) == 3 || refuse("$what must be 3 numbers")
    vector = vec(ComplexF64[scalar(ComplexF64, value) for value in values])
    all(isfinite, vector) || refuse("$what must be finite")
    return vector
end

"""
    Dipole(position, moment)

The field E = (k^2 + grad div) (moment exp(ikR) / (4 pi R)) / permittivity. The moment may be complex.
"""
struct Dipole <: Source
    parameters::Vector{Float64}
    imaginary::Vector{Float64}  # of the moment

    function Dipole(position, moment)
        p = amplitude(moment, "the moment")
        return new([vector3(position, "the position"); real(p)], imag(p))
    end
end

kind(::Dipole) = "dipole"

is_of_light(source::Source) = source isa Union{PlaneWave,Dipole} && !isempty(source.imaginary)

function light_terms(::Model, _name, data)
    is_constant(data) && return amplitude(data, "the field E on a conductor"), nothing
    function sampling(count, xyz, normals)
        points = zip(vectors(xyz, count), vectors(normals, count))
        what = "what a function of a conductor returns"
        return ComplexF64[part for (x, n) in points for part in amplitude(data(FacePoint(x..., n...)), what)]
    end
    return nothing, sampling
end

is_complex(source::Source) = is_of_light(source) && any(!iszero, source.imaginary)
has_complex_source(load) = load isa Load && any(is_complex, load.sources)

# None or one source, for `real` or `imag`. A part that is mere rounding has no direction, so it is left out.
function part_of(source::Source, part)
    is_complex(source) || return part === real ? Source[source] : Source[]
    vector = complex.(source.parameters[4:6], source.imaginary)
    maximum(abs, part(vector)) > eps() * maximum(abs, vector) || return Source[]
    return Source[typeof(source)(source.parameters[1:3], part(vector))]
end

# The data stay with the real part.
function part_of(load::Load, part)
    sources = [own for source in load.sources for own in part_of(source, part)]
    return Load((part === real ? load.parts : ())..., sources...)
end

# The library's sources are real, so their imaginary parts are further loads, which are then added times i.
function solve_complex_loads!(model::Model, loads, sides)
    handle, n = model.handle, length(loads)
    foreach(require_model_load, loads)
    both = run_loads!(model, [part_of(load, part) for part in (real, imag) for load in loads], (2n,)) do number, load
        is_blank(load) || return set_load!(model, number, load)
        # A load that sets nothing must still count.
        for name in first(model.surfaces, 1)
            check(handle, axibie_set_function(handle, number, name, C_NULL, C_NULL))
        end
        return Callback[]
    end
    return isempty(sides) ? both[1] + im * both[2] : both[1:n] + im * both[(n + 1):end]
end
