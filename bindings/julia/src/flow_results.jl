# The results of a flow, and the matrices of its rigid bodies.

"A flow's velocity, with a first dimension of 3: at points, or at the `face_points` of a named surface."
velocity(solution::Solution, place) = at_place(solution, "velocity", (3,), place)

"A flow's pressure: at points, or at the `face_points` of a named surface."
pressure(solution::Solution, place) = at_place(solution, "pressure", (), place)

"A flow's stress, with two first dimensions of 3: at points, or at the `face_points` of a named surface."
stress(solution::Solution, place) = at_place(solution, "stress", (3, 3), place)

"The fluid's force on a unit of area at `face_points`, with a first dimension of 3."
traction(solution::Solution, name = nothing) = at_points(solution, "traction", (3,), surfaces_of(solution, name))

"The fluid's torque on each surface, or on one, about its own origin."
torque(solution::Solution, name = nothing) = total(solution, "torque", (3,), name)

"The velocity of each free surface's origin and then its spin, or those of one, with a first dimension of 6."
motion(solution::Solution, name = nothing) = total(solution, "motion", (6,), name)

# Six loads for each surface, under a condition that it has only for this run. `rows` reads one surface's response.
function unit_responses(rows, model::Model, surfaces, condition)
    is_flow(model) || throw(AxibieError(:unsupported, "only the model \"stokes\" has a resistance and a mobility"))
    names = surfaces isa Name ? [String(surfaces)] : vec(String[checked_name(name) for name in surfaces])
    !isempty(names) && allunique(names) || refuse("there must be one or more surfaces, each named once")
    solution = lock(model.handle.lock) do
        before = [model[:condition, name] for name in names]
        try
            foreach(name -> set_properties!(model, name, [:condition => condition]), names)
            return solve!(model, [Load(name => Float64.(1:6 .== k)) for name in names for k in 1:6])
        finally
            foreach((name, own) -> set_properties!(model, name, [:condition => own]), names, before)
        end
    end
    return reduce(vcat, [rows(solution, name) for name in names])
end

"""
    resistance(model, surfaces)

R in [force; torque] = R * [velocity; spin], for the outside forces that keep these surfaces moving rigidly. Each in turn
has six rows and columns, about its own origin. By default they are all the model's, in the order in which they were
added. Other surfaces keep their conditions.
"""
function resistance(model::Model, surfaces = model.surfaces)
    return unit_responses(model, surfaces, :velocity) do solution, name
        return -[force(solution, name); torque(solution, name)]
    end
end

"M in [velocity; spin] = M * [force; torque], with these surfaces free. It is the inverse of `resistance`."
mobility(model::Model, surfaces = model.surfaces) = unit_responses(motion, model, surfaces, :free)
