"""
    Model(physics; options...)

Named surfaces that divide space into named regions. `physics` is `"laplace"`, `"helmholtz"`, `"stokes"` or
`"maxwell"`. `model[:walls]` is a query, and `model[:coefficient, "glass"]` a property.
"""
mutable struct Model <: AbstractSolver
    handle::Handle
    surfaces::Vector{String}  # in the order in which they were added
end

const MODEL_PROBLEMS = ("laplace", "helmholtz", "stokes", "maxwell")

is_model(solver_or_solution) = solver_or_solution[:problem] in MODEL_PROBLEMS
is_flow(solver_or_solution) = solver_or_solution[:problem] == "stokes"
is_light(solver_or_solution) = solver_or_solution[:problem] == "maxwell"

function Model(physics::AbstractString; options...)
    physics in MODEL_PROBLEMS || refuse("a model is $(join(repr.(MODEL_PROBLEMS), ", ", " or ")), not $(repr(physics))")
    return set!(Model(solver_handle(physics), String[]); options...)
end

# A complex property makes a Laplace model complex, so the type cannot be a parameter.
value_type(model::Model) = value_type(model.handle)

surface_name(::Model, surface) = checked_name(surface)

checked_name(name::Name) = String(name)
checked_name(other) = refuse("a model's surfaces go by name, so there is no surface $(repr(other))")

function set_properties!(model::Model, name, properties)
    for (key, value) in properties
        if value isa Name
            change!(model, axibie_set_string, "$name.$key", String(value))
        elseif is_flow(model)
            change!(model, axibie_set_real, "$name.$key", scalar(Float64, value))
        else
            number = scalar(ComplexF64, value)
            change!(model, axibie_set_real, "$name.$key", real(number))
            change!(model, axibie_set_real, "$name.$(key)_imag", imag(number))
        end
    end
    return model
end

# A refractive index n stands for the permittivity n^2 and the permeability 1.
function without_index(properties)
    haskey(properties, :refractive_index) || return properties
    if haskey(properties, :permittivity) || haskey(properties, :permeability)
        refuse("give a region a refractive_index, or its permittivity and permeability, but not both")
    end
    n = scalar(ComplexF64, properties[:refractive_index])
    if !(isfinite(n) && min(real(n), imag(n)) >= 0)
        refuse("refractive_index must be finite, with neither part negative; a loss is a positive imaginary part")
    end
    others = (key => value for (key, value) in properties if key != :refractive_index)
    return pairs((; permittivity = n^2, permeability = 1, others...))
end

# Calls `add` and sets the properties. They are tried on a scratch model first, so that a refusal changes nothing.
function define!(add, model::Model, name, properties, allowed)
    for key in keys(properties)
        key in allowed || throw(AxibieError(:key, "there is no property $key here, only $(join(allowed, ", "))"))
    end
    settings = without_index(properties)
    scratch = Model(model[:problem])
    change!(scratch, axibie_add_surface, String(name), polyline((0, 0), (1, 0)).handle, C_NULL, C_NULL)
    change!(scratch, axibie_add_region, String(name), C_NULL)
    set_properties!(scratch, name, settings)
    return lock(model.handle.lock) do
        add()
        return set_properties!(model, name, settings)
    end
end

const SURFACE_PROPERTIES = (:condition, :robin)
const REGION_PROPERTIES = (:coefficient, :wavenumber, :viscosity, :permittivity, :permeability, :refractive_index)

"Adds a copy of the curve, placed as by `add_body!`, with its `condition` and its `robin` factor."
function add_surface!(model::Model, name::Name, curve::Curve; origin = (0, 0, 0), axis = (0, 0, 1), properties...)
    place, direction = reals(origin, 3, "origin"), reals(axis, 3, "axis")
    return lock(curve.handle.lock) do
        define!(model, name, properties, SURFACE_PROPERTIES) do
            change!(model, axibie_add_surface, String(name), curve.handle, place, direction)
            String(name) in model.surfaces || push!(model.surfaces, String(name))
        end
    end
end

"Adds the infinite plane at `z`, whose `condition` is `:dirichlet` or `:neumann`."
function add_plane!(model::Model, name::Name, z::Real = 0; condition)
    return define!(model, name, pairs((; condition)), SURFACE_PROPERTIES) do
        change!(model, axibie_add_plane, String(name), z)
    end
end

"""
Names the region that holds the point, or else the unbounded one, with `coefficient`, `wavenumber` or `viscosity`. Light
takes `permittivity` and `permeability`, or else the `refractive_index` of a material that is not magnetic.
"""
function add_region!(model::Model, name::Name, point = nothing; properties...)
    inside = point === nothing ? C_NULL : reals(point, 3, "the point")
    return define!(model, name, properties, REGION_PROPERTIES) do
        change!(model, axibie_add_region, String(name), inside)
    end
end

"Changes properties of a surface or a region."
function set!(model::Model, name::Name; properties...)
    return define!(model, name, properties, (SURFACE_PROPERTIES..., REGION_PROPERTIES...)) do
        # A surface has no coefficient, and a region no condition.
        foreach(key -> model[key, name], keys(without_index(properties)))
    end
end

function Base.getindex(model::Model, key::Symbol, name::Name)
    value = solver_query(model.handle, "$name.$key")
    imaginary = value isa Number && !is_flow(model) ? solver_query(model.handle, "$name.$(key)_imag") : 0
    return imaginary == 0 ? value : complex(value, imaginary)
end
