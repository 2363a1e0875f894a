# What `refine!` must know of a solution. The solver is held weakly, so that its factors may be freed.
struct Origin
    solver::WeakRef
    setup::Tuple{Int64,Int64}
    densities::Union{Nothing,Array}  # as axibie_solve wrote them, for an array of data
end

"""
What `solve!` returns. Its results never change, and it outlives its solver. `solution[k]` is one of several loads, or
some of them, and `solution[:error_estimate]` is a query.
"""
struct Solution{T}
    handle::Handle
    sides::Tuple{Vararg{Int}}  # () for one load, and (n,) for several
    origin::Union{Nothing,Origin}
end

# The handle of the solution that `make(pointer)` makes, with the callbacks that it needs.
function solution_handle(make, progress, kernel)
    handle = Handle(make, axibie_solution_destroy)
    handle.progress.f = progress
    handle.kernel = kernel
    check(handle, axibie_solution_set_progress(handle, axibie_progress_fn(), pointer_from_objref(handle.progress)))
    announce(handle.warnings)
    return handle
end

function solution_query(handle::Handle, key)
    return lookup(handle, key, axibie_solution_get_int, axibie_solution_get_real, axibie_solution_get_string)
end

Base.getindex(solution::Solution, key::Symbol) = solution_query(solution.handle, key)
Base.show(io::IO, solution::Solution) = print(io, "Solution(", solution[:summary], ")")
Base.broadcastable(solution::Solution) = Ref(solution)
Base.deepcopy_internal(solution::Solution, ::IdDict) = solution

"Sets how a solution is evaluated: `threads` and `surface_margin`."
function set!(solution::Solution; settings...)
    for (key, value) in settings
        perform(() -> axibie_solution_set_real(solution.handle, String(key), scalar(Float64, value)))
    end
    return solution
end

"Gives a solution a progress function of its own, in place of its solver's."
function set_progress!(progress, solution::Solution)
    solution.handle.progress.f = progress
    return solution
end

function derive(make, like::Solution{T}, sides, origin = nothing) where {T}
    handle = pinned(() -> solution_handle(make, like.handle.progress.f, like.handle.kernel))
    return Solution{T}(handle, sides, origin)
end

select_origin(::Nothing, _which) = nothing

function select_origin(origin::Origin, which)
    densities = origin.densities
    densities === nothing && return origin
    return Origin(origin.solver, origin.setup, collect(selectdim(densities, ndims(densities), which)))
end

function Base.getindex(solution::Solution, which::Union{Integer,AbstractVector{<:Integer},Colon})
    isempty(solution.sides) && refuse("this solution has a single right-hand side")
    chosen = (1:length(solution))[which]
    loads = Int64[k - 1 for k in vcat(chosen)]
    return derive(solution, size(chosen), select_origin(solution.origin, chosen)) do made
        axibie_solution_select(solution.handle, length(loads), loads, made)
    end
end

Base.length(solution::Solution) = prod(solution.sides)
Base.firstindex(::Solution) = 1
Base.lastindex(solution::Solution) = length(solution)
Base.eltype(::Type{Solution{T}}) where {T} = Solution{T}

function Base.iterate(solution::Solution, k::Int = 1)
    k > length(solution) && return nothing
    return (isempty(solution.sides) ? solution : solution[k]), k + 1
end

"One load: the sum of all, each times its weight."
function combine_loads(solution::Solution{T}, weights) where {T}
    values = T[scalar(T, weight) for weight in weights]
    n = length(solution)
    length(values) == n || refuse("the weights must be $n numbers, one for each load, not $(length(values))")
    return derive(made -> axibie_solution_combine(solution.handle, doubles(values), values, made), solution, ())
end

function Base.:*(factor::Number, solution::Solution{T}) where {T}
    value = T[scalar(T, factor)]
    return derive(made -> axibie_solution_scale(solution.handle, doubles(value), value, made), solution, solution.sides)
end

Base.:*(solution::Solution, factor::Number) = factor * solution
Base.:/(solution::Solution, divisor::Number) = (1 / divisor) * solution
Base.:+(a::Solution, b::Solution) = derive(made -> axibie_solution_add(a.handle, b.handle, made), a, a.sides)
Base.:+(solution::Solution) = solution
Base.:-(solution::Solution) = (-1) * solution
Base.:-(a::Solution, b::Solution) = a + (-b)

"The whole solution, from all the shares of a mode split."
function Base.merge(share::Solution, others::Solution...)
    shares = Solution[share, others...]
    pointers = Ptr{Cvoid}[each.handle.pointer for each in shares]
    make(made) = axibie_solution_merge(length(pointers), pointers, made)
    return GC.@preserve shares derive(make, share, share.sides)
end
