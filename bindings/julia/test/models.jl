@testset "a model of two layers in series" begin
    model = Model("laplace")
    add_surface!(model, "bottom", polyline((0, 0), (1, 0)); condition = :dirichlet)
    add_surface!(model, :top, polyline((0, 0), (1, 0)); origin = (0, 0, 2), condition = "dirichlet")
    add_surface!(model, "side", polyline((1, 0), (1, 1), (1, 2)); condition = :neumann)
    add_surface!(model, "face", polyline((0, 1), (1, 1)))
    add_region!(model, "glass", (0, 0, 0.5); coefficient = 4)
    add_region!(model, "air", (0, 0, 1.5))
    @test model[:regions] == 3
    solution = solve!(model, ("top" => 1, Load(("top", "bottom") => 2), "face" => p -> 5))
    @test charge(solution, "top") ≈ [0.8pi, 0, -pi]
    @test surface_mean(solution, :face) ≈ [0.2, 2, 1]
    @test sort(surface_names(solution)) == ["bottom", "face", "side", "top"]
    @test charge(solution[1]) ≈ [charge(solution[1], name) for name in surface_names(solution)]
    @test sum(face_points(solution, "face").weights) ≈ 2pi
    @test all(≈(0.2), face_values(solution[1], "bottom")[2])
    @test charge(load_solution(saved_bytes(2 * solution[1])), "top") ≈ 1.6pi

    set!(model, "glass"; coefficient = 4 + im)
    @test model[:coefficient, "glass"] == 4 + im
    @test charge(solve!(model, "top" => p -> im), "top") ≈ im * pi * (4 + im) / (5 + im)
    set!(model, "glass"; coefficient = 3)
    @test charge(solve!(model, "top" => p -> 1), "top")::Float64 ≈ 0.75pi
    @test status(() -> solve!(model, "top" => p -> im)) == :argument
end

@testset "conditions, and functions of a face's normal" begin
    # u = c exp(ik (R - 1)) / R has du/dn + robin u = c (ik - 1 + robin) on the unit sphere.
    k = 1 + 0.5im
    model = add_surface!(Model("helmholtz"), "foam", sphere(); condition = :robin, robin = 2im)
    add_region!(model, "air"; wavenumber = k)
    @test model[:condition, "foam"] == "robin"
    @test surface_mean(solve!(model, "foam" => 1), "foam") ≈ 1 / (im * k - 1 + 2im)
    set!(model, "foam"; condition = :neumann)
    set!(model, "air"; wavenumber = 0)
    @test field(solve!(model, "foam" => p -> p.nx), (2, 0, 0)) ≈ -1 / 8
end

@testset "a sphere moves over a grounded plane" begin
    model = add_plane!(Model("laplace"), "ground"; condition = :dirichlet)
    add_region!(add_surface!(model, "ball", sphere(); origin = (0, 0, 9), condition = :dirichlet), "air")
    for alpha in (2, 1.5)
        solution = solve!(move!(model, "ball"; origin = (0, 0, cosh(alpha))), "ball" => 1)
        images = 4pi * sinh(alpha) * sum(1 / sinh(n * alpha) for n in 1:30)
        @test surface_names(solution) == ["ball"]
        @test charge(solution) ≈ [images]
        @test charge(solution, "ground") ≈ -images
        @test surface_mean(solution) ≈ [1]
    end
end

@testset "a refusal leaves a model as it was" begin
    @test status(() -> Model("laplace-transmission")) == :argument
    @test status(() -> Solver("laplace")) == :argument
    model = Model("laplace")
    @test status(() -> add_surface!(model, "ball", sphere(); condition = :dirichlett)) == :key
    @test status(() -> add_surface!(model, "ball", sphere(); coefficient = 2)) == :key
    @test status(() -> add_region!(model, "oil"; wavenumber = 2)) == :unsupported
    add_region!(add_surface!(model, "ball", sphere(); condition = :dirichlet), "air")
    @test status(() -> set!(model, "air"; coefficient = 2, condition = :neumann)) == :key
    @test status(() -> solve!(model, "bal" => 1)) == :key
    for load in (1, 1 => 1, Load(), p -> 1)
        @test status(() -> solve!(model, load)) == :argument
    end
    solution = solve!(model, "ball" => 1)
    @test charge(solution, "ball") ≈ 4pi
    @test status(() -> charge(solution, 1)) == :argument
end
