# Tells one set-up from another, and is zero if there is none.
function present_setup(solver::AbstractSolver)
    method = zeros(UInt8, 16)
    axibie_get_string(solver.handle, "method_used", length(method), method) == 0 || return (0, 0)
    return (solver[:setups], solver[:points])
end

function adopt(make, solver::AbstractSolver, sides, densities)
    handle = solution_handle(make, solver.handle.progress, solver.handle.kernel)
    return Solution{value_type(solver)}(handle, sides, Origin(WeakRef(solver), present_setup(solver), densities))
end

function solve_loads!(solver::AbstractSolver, loads, sides)
    isempty(loads) && refuse("there must be at least one load")
    listed = [as_load(load) for load in loads]
    is_light(solver) && any(has_complex_source, listed) && return solve_complex_loads!(solver, listed, sides)
    return run_loads!((number, load) -> set_load!(solver, number, load), solver, listed, sides)
end

# `set(number, load)` returns the callbacks of that load.
function run_loads!(set, solver::AbstractSolver, loads, sides)
    handle = solver.handle
    return with_handle(handle) do
        check(handle, axibie_clear_loads(handle))
        samplers = [set(k - 1, load) for (k, load) in enumerate(loads)]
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

`data` is a function of one `GridPoint`, a constant, a source, `surfaces => data`, a `Load`, or a tuple with one of
these for each load, and the grid is then refined until it meets the tolerance. Or it is an array on the present grid,
with a last dimension for several loads. A model takes only sources and data by name.
"""
solve!(solver::AbstractSolver, load) = solve_loads!(solver, (load,), ())

function solve!(solver::AbstractSolver, loads::Union{Tuple,AbstractVector{<:Union{Function,Load,Pair,Source}}})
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
