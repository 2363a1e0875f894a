"An error whose `status` is a symbol such as `:argument`, `:state` or `:geometry`."
struct AxibieError <: Exception
    status::Symbol
    message::String
end

Base.showerror(io::IO, e::AxibieError) = print(io, "AxibieError(:", e.status, "): ", e.message)

refuse(message) = throw(AxibieError(:argument, message))

# A function for the library to call, or `nothing`. Its address is the `user`.
mutable struct Callback
    f::Any
end

function (callback::Callback)(arguments...)
    f = callback.f
    return f === nothing ? nothing : f(arguments...)
end

# Where a task holds its callback's exception while the library unwinds.
const HELD_FAILURE = :axibie_held_failure

const Warnings = Dict{Symbol,String}

# A C handle, which keeps alive the callbacks that the library keeps.
mutable struct Handle
    pointer::Ptr{Cvoid}
    lock::ReentrantLock
    in_use::Bool
    warnings::Warnings
    kernel::Union{Nothing,Callback}
    progress::Callback
end

function Handle(create, destroy, arguments...)
    handle = Handle(C_NULL, ReentrantLock(), false, Warnings(), nothing, Callback(nothing))
    created = Ref{Ptr{Cvoid}}(C_NULL)
    check(handle, create(created, arguments...))
    handle.pointer = created[]
    return finalizer(handle) do dying
        destroy(dying.pointer)
        dying.pointer = C_NULL
    end
end

# Passing the object, and not its pointer, keeps it alive during a call.
Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = handle.pointer
Base.deepcopy_internal(::Handle, ::IdDict) = refuse("a curve or a solver cannot be copied")

# Throws a call's error, or adds its warning to the others.
function note!(warnings::Warnings, code)
    code == 0 && return nothing
    status, message = get(STATUSES, code, :unknown), unsafe_string(axibie_last_message())
    if code < 0
        failure = pop!(task_local_storage(), HELD_FAILURE, nothing)
        throw(failure === nothing ? AxibieError(status, message) : failure)
    end
    earlier = get!(warnings, status, message)
    occursin(message, earlier) || (warnings[status] = "$earlier; also, $message")
    return nothing
end

check(handle::Handle, code) = note!(handle.warnings, code)

function announce(warnings::Warnings)
    for (status, message) in warnings
        @warn message status
    end
    return nothing
end

ignore(::Warnings) = nothing

# The library keeps state for each thread, so a callback that yields must resume on the same one. Ctrl-C waits for the
# next callback, which undoes only one disable_sigint: a call that has callbacks must not be pinned twice.
function pinned(work)
    task = current_task()
    was_sticky = task.sticky
    task.sticky = true
    try
        return disable_sigint(work)
    finally
        task.sticky = was_sticky
    end
end

# One call that needs no lock, as those of a solution do not.
function perform(call, report = announce)
    warnings = Warnings()
    pinned(() -> note!(warnings, call()))
    return report(warnings)
end

# One task at a time uses a curve or a solver, and its callbacks may make only queries.
function with_handle(work, handle::Handle; query = false)
    return lock(handle.lock) do
        nested = handle.in_use
        nested && !query && throw(AxibieError(:state, "a callback may only query the object that called it"))
        nested && return work()
        empty!(handle.warnings)
        handle.in_use = true
        result = try
            pinned(work)
        finally
            handle.in_use = false
        end
        announce(handle.warnings)
        return result
    end
end

# Asks for each type in turn, so that a new key in the library needs no change here.
function lookup(handle::Handle, key, get_int, get_real, get_string)
    return with_handle(handle; query = true) do
        name, whole, number, text = String(key), Ref{Int64}(0), Ref{Float64}(0), zeros(UInt8, 4096)
        answered(code) = !(get(STATUSES, code, :unknown) in (:key, :argument)) && check(handle, code) === nothing
        answered(get_int(handle, name, whole)) && return whole[]
        refusal = unsafe_string(axibie_last_message())
        answered(get_real(handle, name, number)) && return number[]
        answered(get_string(handle, name, length(text), text)) && return String(text[1:(findfirst(iszero, text) - 1)])
        throw(AxibieError(:key, refusal))
    end
end

# A value of the problem's type. Complex data for a real problem are refused.
scalar(::Type{Float64}, value::Real) = Float64(value)
scalar(::Type{ComplexF64}, value::Number) = ComplexF64(value)
scalar(::Type{T}, value) where {T} = refuse("expected a number that fits $T, not a $(typeof(value))")

doubles(values::Array) = div(sizeof(values), sizeof(Float64))

function reals(values, count, what)
    length(values) == count || refuse("$what must be $count numbers, not $(length(values))")
    return Float64[scalar(Float64, value) for value in values]
end
