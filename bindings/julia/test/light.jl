function bead(condition = :interface; material...)
    model = add_surface!(Model("maxwell"; wavenumber = 0.5), "skin", sphere(0.8); condition)
    add_region!(model, "host"; refractive_index = 2)
    return isempty(material) ? model : add_region!(model, "bead", (0, 0, 0); material...)
end

# E of a dipole at the origin, where k is 1 and the permittivity is 4.
function dipole_field(x, p)
    R = sqrt(sum(abs2, x))
    along = x .* (sum(x .* p) / R^2)
    return collect(cis(R) / (16pi * R) .* (p .- along .+ (3 .* along .- p) .* (1 / R^2 - im / R)))
end

# Mie's a and b of degree 1 for a conductor, from the Riccati-Bessel functions at k a = 0.8.
const MIE_DIPOLES = let x = 0.8
    xi, slope = -cis(x) * (1 + im / x), cis(x) * (im / x^2 + 1 / x - im)
    (real(slope) / slope, real(xi) / xi)
end

@testset "complex sources pass through a sphere of the host" begin
    model, x, p = bead(permittivity = 4), [0.1, 0.2, 0.3], [im, 2, 1 - im]
    loads = (PlaneWave((0, 0, 2), (1, im, 0)), Dipole((0, 0, 3), p), PlaneWave((0, 0, 1), (1, 0, 0)))
    solution = solve!(model, loads)
    @test electric(solution, x) ≈ [cis(0.3) * [1, im, 0] dipole_field(x - [0, 0, 3], p) cis(0.3) * [1, 0, 0]]
    @test magnetic(solution[1], x) ≈ 2cis(0.3) * [-im, 1, 0]
    @test electric(solve!(model, PlaneWave((0, 0, 1), (im, 0, 1e-17))), x) ≈ cis(0.3) * [im, 0, 0]
end

@testset "a conductor radiates the field that it is given" begin
    p, x = (0, 0, 1 + im), (1, 1, 1)
    given = ("skin" => q -> dipole_field((q.x, q.y, q.z), p), "skin" => dipole_field((0.8, 0, 0), p))
    solution = solve!(bead(:conductor), given)
    @test scattered_field(solution, x) ≈ repeat(dipole_field(x, p), 1, 2)
    @test far_field(solution[1], (1, 0, 0)) ≈ collect(p) / 16pi
    n, H = face_points(solution).normals, magnetic(solution[1], "skin")
    @test surface_current(solution[1])[3, :] ≈ n[1, :] .* H[2, :] - n[2, :] .* H[1, :]
end

@testset "the T-matrix and the cross sections" begin
    model = bead(:conductor)
    T = t_matrix(model)
    L = model[:degree]
    @test size(T) == (2L * (L + 2), 2L * (L + 2))
    @test t_matrix(model, 1) ≈ diagonal(-repeat(collect(MIE_DIPOLES), 3))
    # Mie's series for the echo, with the coefficients that T holds.
    echo = pi * abs2(sum((-1)^l * (2l + 1) * (T[2l^2 - 1, 2l^2 - 1] - T[2l^2, 2l^2]) for l in 1:L))
    @test radar_cross_section(model, PlaneWave((0, 0, 1), (2, 0, 0))) ≈ echo
    @test radar_cross_section(model, [PlaneWave((3, 0, 4), (4, 5im, -3))]) ≈ [echo]

    lossy = bead(permittivity = 6 + im, permeability = 1.5)
    T, averages = t_matrix(lossy), average_cross_sections(lossy)
    @test averages.extinction ≈ -2pi * real(sum(T[k, k] for k in axes(T, 1)))
    @test averages.scattering ≈ 2pi * sum(abs2, T)
    @test absorption(solve!(lossy, PlaneWave((0, 0, 1), (1, im, 0)))) ≈ averages.absorption
end

@testset "the mistakes of light" begin
    model = set!(bead(permeability = 2), "bead"; refractive_index = 2 + im)
    @test status(() -> set!(model, "bead"; permittivity = 5 - im)) == :argument
    @test (model[:permittivity, "bead"], model[:permeability, "bead"]) == (3 + 4im, 1)
    @test status(() -> bead(refractive_index = -2)) == :argument
    @test status(() -> bead(refractive_index = 2, permeability = 2)) == :argument
    for load in (PlaneWave((0, 0, 1)), PlaneWave((0, 0, 1), (1, 0, im)), "skin" => 1, "skin" => p -> p.z)
        @test status(() -> solve!(bead(:conductor), load)) == :argument
    end
    @test status(() -> radar_cross_section(model, Dipole((0, 0, 3), (1, 0, 0)))) == :argument
    @test status(() -> t_matrix(model, 0)) == :argument
    @test status(() -> t_matrix(model, 10^6)) == :memory
    @test status(() -> t_matrix(Model("laplace"))) == :unsupported
end
