# The results of light, and what a model does to every wave.

"E, with a first dimension of 3: at points, or at the `face_points` of a named surface."
electric(solution::Solution, place) = at_place(solution, "electric", (3,), place)

"H in the unit of E, with a first dimension of 3: at points, or at the `face_points` of a named surface."
magnetic(solution::Solution, place) = at_place(solution, "magnetic", (3,), place)

"n x H at `face_points`, with a first dimension of 3. On a conductor it is the surface current."
surface_current(solution::Solution, name = nothing) = at_points(solution, "current", (3,), surfaces_of(solution, name))

function require_light(model::Model, what)
    is_light(model) || throw(AxibieError(:unsupported, "only the model \"maxwell\" has $what"))
    return nothing
end

"4 pi |F|^2 / |E|^2 back towards the source of a `PlaneWave`, or of each of several, from one set-up."
function radar_cross_section(model::Model, waves)
    require_light(model, "a radar cross section")
    if !(waves isa Union{Tuple,AbstractVector} && all(wave -> wave isa PlaneWave, waves))
        refuse("a radar cross section is that of a PlaneWave, or of each of several")
    end
    solution = solve!(model, PlaneWave[wave for wave in waves])
    scattering(solution)  # which refuses a medium that has no cross sections
    return map(zip(solution, waves)) do (own, wave)
        power = sum(abs2, wave.parameters[4:6]) + sum(abs2, wave.imaginary)
        return 4pi * sum(abs2, far_field(own, -wave.parameters[1:3])) / power
    end
end

radar_cross_section(model::Model, wave::PlaneWave) = only(radar_cross_section(model, [wave]))

"The `extinction`, `scattering` and `absorption` of light, averaged over all orientations of the model."
function average_cross_sections(model::Model)
    handle, taken, scattered = model.handle, Ref{Float64}(0), Ref{Float64}(0)
    with_handle(() -> check(handle, axibie_average_cross_sections(handle, taken, scattered)), handle)
    return (extinction = taken[], scattering = scattered[], absorption = taken[] - scattered[])
end

"""
    t_matrix(model, degree = model[:degree])

T in scattered = T * incident, for the coefficients of spherical waves of light about (0, 0, 0). The electric wave of
degree l and order m is number 2 (l (l + 1) + m) - 1, counting from 1, and the magnetic one follows it.
"""
function t_matrix(model::Model, degree::Integer = model[:degree])
    require_light(model, "a T-matrix")
    degree >= 1 || refuse("the degree must be at least 1, not $degree")
    waves = 2 * big(degree) * (big(degree) + 2)
    if sizeof(ComplexF64) * waves^2 > Sys.total_memory()
        throw(AxibieError(:memory, "a T-matrix of degree $degree needs more memory than this machine has"))
    end
    handle, matrix = model.handle, Matrix{ComplexF64}(undef, Int(waves), Int(waves))
    with_handle(() -> check(handle, axibie_t_matrix(handle, degree, doubles(matrix), matrix)), handle)
    return matrix
end
