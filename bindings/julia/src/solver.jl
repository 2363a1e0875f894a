"One point of a grid, with its outward normal and its weight. Bodies and segments count from 1."
struct GridPoint
    x::Float64
    y::Float64
    z::Float64
    nx::Float64
    ny::Float64
    nz::Float64
    weight::Float64
    body::Int64
    segment::Int64
end

# What a ready-made problem and a model share. Each has a `handle`.
abstract type AbstractSolver end

const Name = Union{AbstractString,Symbol}

"""
    Solver(problem, curves...; options...)

A problem, such as `"laplace-dirichlet-exterior"`, on some bodies. `solver[:points]` and `solver[:panels, body]` are
queries.
"""
mutable struct Solver{T} <: AbstractSolver
    handle::Handle
    components::Int
end

const COMPLEX_OPTIONS = (:wavenumber, :inner_wavenumber)

solver_query(handle::Handle, key) = lookup(handle, key, axibie_get_int, axibie_get_real, axibie_get_string)

function solver_handle(problem)
    handle = Handle(axibie_create, axibie_destroy, String(problem))
    # There is always a progress callback, since Ctrl-C cancels through it.
    check(handle, axibie_set_progress(handle, axibie_progress_fn(), pointer_from_objref(handle.progress)))
    return handle
end

value_type(handle::Handle) = solver_query(handle, :complex) == 1 ? ComplexF64 : Float64
value_type(::Solver{T}) where {T} = T

function Solver(problem::AbstractString, bodies::Curve...; options...)
    problem in MODEL_PROBLEMS && refuse("$(repr(problem)) is a model: use Model($(repr(problem)))")
    handle = solver_handle(problem)
    solver = set!(Solver{value_type(handle)}(handle, solver_query(handle, :components)); options...)
    foreach(body -> add_body!(solver, body), bodies)
    return solver
end

function Base.getindex(solver::AbstractSolver, key::Symbol)
    value = solver_query(solver.handle, key)
    imaginary = key in COMPLEX_OPTIONS ? solver_query(solver.handle, Symbol(key, :_imag)) : 0
    return imaginary == 0 ? value : complex(value, imaginary)
end

function Base.getindex(solver::Solver, key::Symbol, body::Integer)
    1 <= body <= solver[:bodies] || refuse("body must be from 1 to $(solver[:bodies]), not $body")
    handle, value = solver.handle, Ref{Int64}(0)
    with_handle(() -> check(handle, axibie_get_body_int(handle, body - 1, String(key), value)), handle; query = true)
    return value[] + (key == :first_point)
end

function body_number(body, count)
    if !(body isa Integer) || body isa Bool || body < 1
        refuse("bodies are whole numbers from 1, so there is no body $(repr(body))")
    end
    body <= count || refuse("there is no body $body: the last is $count")
    return Int(body)
end

body_name(body, count) = string(body_number(body, count) - 1)
surface_name(solver::Solver, body) = body_name(body, solver[:bodies])

function change!(solver::AbstractSolver, setter, arguments...)
    return with_handle(solver.handle) do
        check(solver.handle, setter(solver.handle, arguments...))
        return solver
    end
end

"Adds a copy of the curve, with its z axis along `axis` from `origin`."
function add_body!(solver::Solver, curve::Curve; origin = (0, 0, 0), axis = (0, 0, 1))
    return lock(curve.handle.lock) do
        change!(solver, axibie_add_body, curve.handle, reals(origin, 3, "origin"), reals(axis, 3, "axis"))
    end
end

"Places a body or a model's surface anew. The next solve keeps the factors that still serve."
function move!(solver::AbstractSolver, surface; origin = (0, 0, 0), axis = (0, 0, 1))
    name = surface_name(solver, surface)
    return change!(solver, axibie_move, name, reals(origin, 3, "origin"), reals(axis, 3, "axis"))
end

"Sets options in turn, such as `tolerance = 1e-12` or `wavenumber = 3 + 0.1im`."
function set!(solver::AbstractSolver; options...)
    for (key, value) in options
        name = String(key)
        if key in COMPLEX_OPTIONS
            k = scalar(ComplexF64, value)
            isfinite(k) && min(real(k), imag(k)) >= 0 || refuse("$key must be finite, with neither part negative")
            change!(solver, axibie_set_real, name * "_imag", imag(k))
            change!(solver, axibie_set_real, name, real(k))
        elseif key in (:wavenumber_imag, :inner_wavenumber_imag)
            refuse("give the wavenumber a complex value instead of setting $key")
        elseif value isa Name
            change!(solver, axibie_set_string, name, String(value))
        elseif isinteger(scalar(Float64, value)) && abs(value) < 9e18
            change!(solver, axibie_set_int, name, Int64(value))
        else
            change!(solver, axibie_set_real, name, Float64(value))
        end
    end
    return solver
end

"For custom problems: `kernel(x, x - y, normal_x, normal_y)` takes four 3-tuples and returns a number."
function set_kernel!(kernel, solver::Solver{T}) where {T}
    handle = solver.handle
    return lock(handle.lock) do
        callback = Callback((batches...) -> T[scalar(T, kernel(pair...)) for pair in zip(batches...)])
        GC.@preserve callback change!(solver, axibie_set_kernel, axibie_kernel_fn(), pointer_from_objref(callback))
        handle.kernel = callback
        return solver
    end
end

"`progress(phase, fraction)` is called as work advances, and cancels it by throwing. `nothing` removes it."
function set_progress!(progress, solver::AbstractSolver)
    solver.handle.progress.f = progress
    return solver
end

# From the library's arrays, whose labels count from 0.
function as_points(x, v, weights, body, segment)
    return map(1:length(weights)) do i
        GridPoint(x[1, i], x[2, i], x[3, i], v[1, i], v[2, i], v[3, i], weights[i], body[i] + 1, segment[i] + 1)
    end
end

"The present points, as a vector: body after body, node after node, with the angle fastest."
function grid_points(solver::Solver)
    handle = solver.handle
    return with_handle(handle; query = true) do
        n = solver[:points]::Int64
        x, v, weights, body, segment = zeros(3, n), zeros(3, n), zeros(n), zeros(Int64, n), zeros(Int64, n)
        check(handle, axibie_get_points(handle, n, x, v, weights))
        check(handle, axibie_get_labels(handle, n, body, segment))
        return as_points(x, v, weights, body, segment)
    end
end

"Another name for `grid_points`."
grid(solver::Solver) = grid_points(solver)

"Assembles and factors the equations on the present grid. `solve!` does this when it must."
function setup!(solver::Solver)
    with_handle(() -> ensure_setup!(solver), solver.handle)
    return solver
end

ensure_setup!(solver::Solver) = check(solver.handle, axibie_setup(solver.handle))

"The smallest and largest singular values of one mode's matrix."
function singular_values(solver::Solver, mode::Integer)
    smallest, largest = Ref{Float64}(0), Ref{Float64}(0)
    with_handle(solver.handle) do
        ensure_setup!(solver)
        check(solver.handle, axibie_get_singular_values(solver.handle, mode, smallest, largest))
    end
    return smallest[], largest[]
end
