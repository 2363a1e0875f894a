# An exception must not pass through the library: it is held, the call is cancelled, and `note!` throws it.
function guarded(body, user::Ptr{Cvoid})
    callback = unsafe_pointer_to_objref(user)::Callback
    try
        reenable_sigint(() -> body(callback))
        return Cint(0)
    catch failure
        task_local_storage(HELD_FAILURE, failure)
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

on_curve(t, out, user) = guarded(sampler -> store(out, sampler(t)), user)

on_data(count, xyz, normals, data, user) = guarded(sampler -> store(data, sampler(count, xyz, normals)), user)

function on_kernel(count, x, difference, normal_x, normal_y, values, user)
    return guarded(user) do kernel
        arguments = map(source -> vectors(source, count), (x, difference, normal_x, normal_y))
        store(values, kernel(arguments...))
    end
end

on_progress(phase, fraction, user) = guarded(progress -> progress(unsafe_string(phase), fraction), user)
