function ball_in_oil(condition)
    return add_region!(add_surface!(Model("stokes"), "ball", sphere(); condition), "oil"; viscosity = 2)
end

diagonal(entries) = [i == j ? entries[i] : 0 for i in eachindex(entries), j in eachindex(entries)]

@testset "a towed sphere has the fields of Stokes" begin
    model = ball_in_oil(:velocity)
    @test model[:viscosity, "oil"] == 2
    solution = solve!(model, "ball" => (0, 0, 1))
    @test force(solution, "ball") ≈ [0, 0, -12pi]
    @test velocity(solution, [0 2; 0 0; 2 0]) ≈ [0 0; 0 0; 11/16 13/32]
    @test pressure(solution, (0, 0, 2)) ≈ 3 / 4
    @test stress(solution, (0, 0, 2)) ≈ diagonal([-3, -3, -30] / 16)
    points = face_points(solution, "ball").points
    @test traction(solution) ≈ repeat([0, 0, -3], 1, size(points, 2))
    @test pressure(solution, "ball") ≈ 3 * points[3, :]
    @test size(stress(solution, :ball)) == (3, 3, size(points, 2))

    total = load_solution(saved_bytes(2 * solution - solve!(model, UniformFlow((1, 0, 0)))))
    @test force(total, "ball") ≈ [-12pi, 0, -24pi]
    @test scattered_field(total, (0, 0, 2)) ≈ [13 / 32, 0, 11 / 8]
    mktemp() do path, _
        write_vtk(path, total)
        @test occursin("traction", read(path, String))
    end

    forms = ([0, 0, 0, 0, 0, 1], (; spin = (0, 0, 1)), p -> (-p.y, p.x, 0),
             (velocity = p -> [p.y, -p.x, 0], spin = (0, 0, 2)))
    @test torque(solve!(model, map(form -> "ball" => form, forms)), "ball") ≈ repeat([0, 0, -16pi], 1, 4)
end

@testset "a free sphere swims, sinks and drifts" begin
    model = move!(ball_in_oil(:free), "ball"; origin = (0, 0, 5))
    slip(p) = p.nz * [p.nx, p.ny, p.nz] - [0, 0, 1]
    swimmer = "ball" => (; force = (12pi, 0, 0), torque = (0, 32pi, 0), slip)
    shear = Load(LinearFlow([0 0 1; 0 0 0; 0 0 0]), UniformFlow((0, 1, 0)))
    motions = motion(solve!(model, (swimmer, shear, PointForce((3, 0, 5), (2, 0, 0)))), "ball")
    faxen = 1 / 12pi - 1 / 324pi
    @test motions ≈ [[1, 0, 2 / 3, 0, 2, 0] [5, 1, 0, 0, 0.5, 0] [faxen, 0, 0, 0, 0, 0]]
end

@testset "a drop rises as Hadamard says" begin
    model = add_region!(ball_in_oil(:interface), "drop", (0, 0, 0); viscosity = 6)
    @test velocity(solve!(model, "ball" => p -> p.z .* (p.nx, p.ny, p.nz)), (0, 0, 1)) ≈ [0, 0, 4 / 33]
end

@testset "resistance and mobility" begin
    model, stokes = ball_in_oil(:free), 2pi * [6, 6, 6, 8, 8, 8]
    @test resistance(model) ≈ diagonal(stokes)
    @test model[:setups] == 1
    @test model[:condition, "ball"] == "free"
    @test mobility(model, "ball") ≈ diagonal(1 ./ stokes)

    add_surface!(model, "far", sphere(); condition = :velocity, origin = (0, 0, 1000))
    R, M = resistance(model, ("far", "ball")), mobility(model, ["far", "ball"])
    @test M * R ≈ diagonal(ones(12))
    # Rotne and Prager. A force along x on the lower ball turns the upper one about -y.
    @test [M[3, 9], M[5, 7]] ≈ [(1 - 2e-6 / 3) / (8e3 * pi), -1 / (16e6 * pi)]
    @test resistance(model, "ball") ≈ R[7:end, 7:end]

    add_surface!(model, "fin", polyline((1, 0), (2, 0)); condition = :velocity)
    @test status(() -> mobility(model)) == :geometry
    @test model[:condition, "fin"] == "velocity"
end

@testset "the mistakes of a flow" begin
    model = ball_in_oil(:free)
    for data in (1, (1, 2), (im, 0, 0), (; spin = (0, 0, 1)), (; slip = (0, 0, 1)), (; force = p -> 1), p -> p.z)
        @test status(() -> solve!(model, "ball" => data)) == :argument
    end
    @test status(() -> solve!(model, UniformGradient((0, 0, 1)))) == :argument
    @test status(() -> solve!(Solver("laplace-dirichlet-exterior", sphere()), UniformFlow((0, 0, 1)))) == :argument
    @test status(() -> LinearFlow(zeros(9))) == :argument
    @test status(() -> set!(model, "oil"; viscosity = im)) == :argument
    @test status(() -> resistance(model, ("ball", "ball"))) == :argument
    @test status(() -> resistance(Model("laplace"))) == :unsupported
end
