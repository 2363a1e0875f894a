# An exception must not pass through the library: it is held, the call is cancelled, and `check` throws it.
function guarded(body, user::Ptr{Cvoid})
    handle = unsafe_pointer_to_objref(user)::Handle
    try
        reenable_sigint(() -> body(handle))
        return Cint(0)
    catch failure
        handle.failure = failure
        return Cint(1)
    end
end

function store(destination::Ptr{Float64}, values::Array{T}) where {T}
    GC.@preserve values unsafe_copyto!(Ptr{T}(destination), pointer(values), length(values))
    return nothing
end

function vectors(source::Ptr{Float64}, count)
    return [(unsafe_load(source, 3i - 2), unsafe_load(source, 3i - 1), unsafe_load(source, 3i)) for i in 1:count]
end

on_curve(t, out, user) = guarded(handle -> store(out, handle.sampler(t)), user)

# The sampler fetches the points itself, with their weights and labels.
on_data(_count, _xyz, _normals, data, user) = guarded(handle -> store(data, handle.sampler()), user)

function on_kernel(count, x, difference, normal_x, normal_y, values, user)
    return guarded(user) do handle
        arguments = map(source -> vectors(source, count), (x, difference, normal_x, normal_y))
        store(values, handle.kernel(arguments...))
    end
end

function on_progress(phase, fraction, user)
    return guarded(handle -> handle.progress === nothing || handle.progress(unsafe_string(phase), fraction), user)
end
