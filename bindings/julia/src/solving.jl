"""
    Load(bodies => data, ...)

One right-hand side, given body by body. `bodies` is one number or several, from 1, and `data` is a constant or a
function of one `GridPoint`. The data are zero on a body that is not named.
"""
struct Load
    parts::Vector{Pair{Vector{Int},Any}}

    function Load(pairs::Pair...)
        parts = Pair{Vector{Int},Any}[]
        for (bodies, data) in pairs
            # A comprehension over one number has no dimensions.
            numbers = vec(Int[body_number(body, typemax(Int)) for body in bodies])
            push!(parts, Pair{Vector{Int},Any}(numbers, data))
        end
        allunique([body for part in parts for body in part.first]) || refuse("this load names a body twice")
        return new(parts)
    end
end

# `nothing` stands for every body.
parts_of(load::Load) = load.parts
parts_of(data) = [nothing => data]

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

# Returns the load's callback, which the caller must keep alive.
function set_load!(solver::Solver{T}, number, load) where {T}
    handle, count = solver.handle, solver[:bodies]
    value = zeros(T, 1, solver.components)
    check(handle, axibie_set_value(handle, number, C_NULL, doubles(value), value))
    functions = Pair[]
    for (bodies, data) in parts_of(load)
        surfaces = bodies === nothing ? [C_NULL] : [surface_name(body, count) for body in bodies]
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
    sampler = Callback(() -> sample(solver, functions))
    if !isempty(functions)
        check(handle, axibie_set_function(handle, number, C_NULL, axibie_data_fn(), pointer_from_objref(sampler)))
    end
    return sampler
end

# Tells one set-up from another, and is zero if there is none.
function present_setup(solver::Solver)
    method = zeros(UInt8, 16)
    axibie_get_string(solver.handle, "method_used", length(method), method) == 0 || return (0, 0)
    return (solver[:setups], solver[:points])
end

function adopt(make, solver::Solver{T}, sides, densities) where {T}
    handle = solution_handle(make, solver.handle.progress, solver.handle.kernel)
    return Solution{T}(handle, sides, Origin(WeakRef(solver), present_setup(solver), densities))
end

function solve_loads!(solver::Solver, loads, sides)
    isempty(loads) && refuse("there must be at least one load")
    handle = solver.handle
    return with_handle(handle) do
        check(handle, axibie_clear_loads(handle))
        samplers = Callback[set_load!(solver, k - 1, load) for (k, load) in enumerate(loads)]
        return GC.@preserve samplers adopt(made -> axibie_run(handle, made), solver, sides, nothing)
    end
end

# The data as a dense array of the problem's type, and the size of their last dimension if there are several.
function checked_data(solver::Solver{T}, data::AbstractArray) where {T}
    shape = solver.components == 1 ? (solver[:points],) : (solver[:points], 2)
    n = length(shape)
    if !(n <= ndims(data) <= n + 1 && size(data)[1:n] == shape)
        refuse("the data must be of size $shape on the present grid, or have one more dimension, not $(size(data))")
    end
    return T[scalar(T, value) for value in collect(data)], size(data)[(n + 1):end]
end

"""
    solve!(solver, data)

`data` is a function of one `GridPoint`, a constant, a `Load`, or a tuple with one of these for each load, and the grid
is then refined until it meets the tolerance. Or it is an array on the present grid, with a last dimension for several
loads.
"""
solve!(solver::Solver, load) = solve_loads!(solver, (load,), ())

function solve!(solver::Solver, loads::Union{Tuple,AbstractVector{<:Union{Function,Load}}})
    return solve_loads!(solver, loads, (length(loads),))
end

function solve!(solver::Solver, data::AbstractArray{<:Number})
    handle = solver.handle
    return with_handle(handle) do
        values, sides = checked_data(solver, data)
        n, loads = solver[:length], prod(sides)
        ensure_setup!(solver)
        check(handle, axibie_solve(handle, n, loads, values, values))
        return adopt(made -> axibie_keep(handle, n, loads, values, made), solver, sides, values)
    end
end

function refine_array!(solver::Solver, data)
    values, sides = checked_data(solver, data)
    changed = Ref{Cint}(0)
    check(solver.handle, axibie_refine(solver.handle, solver[:length], prod(sides), values, changed))
    return changed[] != 0
end

"Refines for data on the present grid or for a solution, and says whether the grid changed."
refine!(solver::Solver, data::AbstractArray) = with_handle(() -> refine_array!(solver, data), solver.handle)

function refine!(solver::Solver, solution::Solution)
    origin = solution.origin
    if origin === nothing || origin.solver.value !== solver
        refuse("this solution is not one that this solver returned")
    end
    return with_handle(solver.handle) do
        if origin.setup != present_setup(solver)
            throw(AxibieError(:state, "the solver has changed, so this solution says nothing of its present grid"))
        end
        # For all but an array, solve! has refined already.
        return origin.densities !== nothing && refine_array!(solver, origin.densities)
    end
end
