@testset "sources beside a grounded sphere" begin
    solver = Solver("laplace-dirichlet-exterior", sphere())
    along_z, beside = UniformGradient((0, 0, 1)), PointSource((0, 0, 4), 2)
    solution = solve!(solver, (along_z, beside, Load(along_z, 1 => 1)))
    @test field(solution[[1, 3]], (0, 0, 2)) ≈ [1.75, 2.25]
    @test scattered_field(solution[1], (0, 0, 2)) ≈ -0.25
    # The image of the charge is -1/2, at z = 1/4.
    @test dipole_moment(solution) ≈ [0 0 0; 0 0 0; -4pi -1/8 -4pi]
    @test dipole_moment(solution[1], 1) ≈ [0, 0, -4pi]
    @test charge(solve!(move!(solver, 1; origin = (0, 0, -1)), beside), 1) ≈ -2 / 5
    # The library's name for the second body must not pass for the first.
    @test status(() -> charge(solution, "1")) == :argument
    @test status(() -> surface_names(solution)) == :argument
    @test status(() -> PlaneWave((0, 1))) == :argument
end

@testset "the polarisability of a lossy sphere" begin
    permittivity = -4 + 0.5im
    model = add_region!(add_surface!(Model("laplace"), "skin", sphere()), "air")
    add_region!(model, "metal", (0, 0, 0); coefficient = permittivity)
    p = dipole_moment(solve!(model, UniformGradient((-1, 0, 0))))
    @test p ≈ [4pi * (permittivity - 1) / (permittivity + 2), 0, 0]
end

@testset "cross sections of a soft sphere" begin
    # At k = 1 both are 4 pi times the sum of (2 n + 1) j_n^2 / |h_n|^2.
    h = -cis(1) * [im, 1 + im]
    foreach(n -> push!(h, (2n + 1) * h[end] - h[end - 1]), 1:7)
    exact = 4pi * sum((2n + 1) * (real(h[n + 1]) / abs(h[n + 1]))^2 for n in 0:8)
    solver = Solver("helmholtz-dirichlet-exterior", sphere(); wavenumber = 1)
    solution = solve!(solver, [PlaneWave((sin(angle), 0, cos(angle))) for angle in (0, 1)])
    @test extinction(solution) ≈ [exact, exact]
    @test scattering(solution[2])::Float64 ≈ exact
end
