function sample(f, solver::Solver{T}) where {T}
    values = map(f, grid_points(solver))
    solver.components == 1 && return T[scalar(T, value) for value in values]
    all(value -> length(value) == 2, values) || refuse("transmission data must be pairs: the jumps in u and in flux")
    return T[scalar(T, value[j]) for value in values, j in 1:2]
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

function solve_array!(solver::Solver{T}, data) where {T}
    values, sides = checked_data(solver, data)
    ensure_setup!(solver)
    check(solver.handle, axibie_solve(solver.handle, solver[:length], prod(sides), values, values))
    return Solution{T}(solver, solver.revision, values, sides)
end

function refine_array!(solver::Solver, data)
    values, sides = checked_data(solver, data)
    changed = Ref{Cint}(0)
    check(solver.handle, axibie_refine(solver.handle, solver[:length], prod(sides), values, changed))
    changed[] == 0 || invalidate!(solver)
    return changed[] != 0
end

"""
    solve!(solver, data)

`data` is a function of one `GridPoint`, a tuple of such functions, or a constant, and the grid is then refined until
it meets the tolerance. Or it is an array on the present grid, with a last dimension for several right-hand sides.
"""
function solve!(solver::Solver, f)
    handle = solver.handle
    return with_handle(handle) do
        before = grid_points(solver)
        handle.sampler = () -> sample(f, solver)
        check(handle, axibie_adapt(handle, axibie_data_fn(), pointer_from_objref(handle)))
        grid_points(solver) == before || invalidate!(solver)
        return solve_array!(solver, reenable_sigint(handle.sampler))
    end
end

function solve!(solver::Solver, functions::Union{Tuple,AbstractVector{<:Function}})
    return with_handle(solver.handle) do
        while true
            empty!(solver.handle.warnings)
            data = reenable_sigint(() -> stack([sample(f, solver) for f in functions]))
            refine_array!(solver, data) && continue
            solution = solve_array!(solver, data)
            haskey(solver.handle.warnings, :unresolved) && refine_array!(solver, solution.density) || return solution
        end
    end
end

solve!(solver::Solver, data::AbstractArray{<:Number}) = with_handle(() -> solve_array!(solver, data), solver.handle)
solve!(solver::Solver, constant::Number) = solve!(solver, Returns(constant))

"Refines for data on the present grid or for a solution, and says whether the grid changed."
refine!(solver::Solver, data::AbstractArray) = with_handle(() -> refine_array!(solver, data), solver.handle)

function refine!(solver::Solver, solution::Solution)
    solution.solver === solver || refuse("this solution belongs to another solver")
    return with_handle(() -> refine_array!(solver, current_density(solution)), solver.handle)
end

function current_density(solution::Solution)
    solution.revision == solution.solver.revision && return solution.density
    throw(AxibieError(:state, "the solver's grid, bodies or options have changed since this solution was found"))
end

"The unknown of a custom problem."
density_values(solution::Solution) = copy(solution.density)

"Another name for `density_values`."
density(solution::Solution) = density_values(solution)

function Base.getindex(solution::Solution{T}, k::Integer) where {T}
    isempty(solution.sides) && refuse("this solution has a single right-hand side")
    one = collect(selectdim(solution.density, ndims(solution.density), k))
    return Solution{T}(solution.solver, solution.revision, one, ())
end

function evaluate(solution::Solution, evaluator, arguments...)
    solver = solution.solver
    with_handle(solver.handle) do
        values = current_density(solution)
        check(solver.handle, evaluator(solver.handle, solver[:length], prod(solution.sides), values, arguments...))
    end
    return nothing
end

function positions(points)
    xyz = Float64[scalar(Float64, value) for value in collect(points)]
    size(xyz, 1) == 3 || refuse("points must have a first dimension of 3, not the size $(size(xyz))")
    return xyz, size(xyz)[2:end]
end

result(solution::Solution{T}, shape...) where {T} = zeros(T, (shape..., solution.sides...))
unwrap(values) = ndims(values) == 0 ? values[] : values

"u at one point or at a 3-by-n matrix of them. Outside the domain it is NaN, with a warning."
function field(solution::Solution, targets)
    xyz, shape = positions(targets)
    values = result(solution, shape...)
    evaluate(solution, axibie_eval, prod(shape), xyz, values, C_NULL)
    return unwrap(values)
end

"u, and its gradient with a first dimension of 3."
function field_and_gradient(solution::Solution, targets)
    xyz, shape = positions(targets)
    values, gradients = result(solution, shape...), result(solution, 3, shape...)
    evaluate(solution, axibie_eval, prod(shape), xyz, values, gradients)
    return unwrap(values), gradients
end

"F in u ~ F(direction) exp(ikR) / R."
function far_field(solution::Solution, directions)
    xyz, shape = positions(directions)
    values = result(solution, shape...)
    evaluate(solution, axibie_eval_far_field, prod(shape), xyz, values)
    return unwrap(values)
end

"u and du/dn at the grid's points, from the domain's side."
function surface_values(solution::Solution)
    n = size(solution.density, 1)
    values, derivatives = result(solution, n), result(solution, n)
    evaluate(solution, axibie_eval_surface, values, derivatives)
    return values, derivatives
end

"The integral of du/dn over each body."
function flux(solution::Solution)
    fluxes = result(solution, solution.solver[:bodies])
    evaluate(solution, axibie_eval_flux, fluxes)
    return fluxes
end

"Writes the surface as a legacy VTK file, with u and du/dn if given a solution."
function write_vtk(path::AbstractString, solver::Solver)
    handle = solver.handle
    return with_handle(() -> check(handle, axibie_write_vtk(handle, String(path), solver[:length], C_NULL)), handle)
end

function write_vtk(path::AbstractString, solution::Solution)
    isempty(solution.sides) || refuse("a file holds one right-hand side: use solution[k]")
    solver = solution.solver
    return with_handle(solver.handle) do
        check(solver.handle, axibie_write_vtk(solver.handle, String(path), solver[:length], current_density(solution)))
    end
end
