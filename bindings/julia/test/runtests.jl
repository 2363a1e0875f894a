using Axibie
using Test

# The status of the AxibieError that work throws.
function status(work)
    try
        work()
    catch failure
        return failure isa AxibieError ? failure.status : rethrow()
    end
    return :ok
end

@testset "curves" begin
    @test Axibie.version() >= v"1"
    @test sphere(2)[:area] ≈ 16pi
    @test spheroid(1, 2)[:volume] ≈ 8pi / 3
    @test add_arc!(Curve(), 0, 0, 1, 1, 0, pi / 2)[:area] ≈ 2pi
    @test add_line!(Curve(), 0, 0, 1, 0)[:area] ≈ pi
    @test torus(2, 0.5)[:volume] ≈ pi^2
    @test corners(cylinder(1, 2)).angles ≈ [pi / 2, pi / 2]
    @test add_function!(Curve(), t -> (sin(t), cos(t), cos(t), -sin(t)), 0, pi)[:volume] ≈ 4pi / 3
    @test close!(add_points!(Curve(), [1, 1], [0, 3], 0))[:volume] ≈ 3pi
    mktemp() do path, io
        write(io, "z (cm),r (cm)\n0,1\n1,1\n2,1\n")
        close(io)
        @test add_file!(Curve(), path; columns = "z,r")[:area] ≈ 4pi
        @test convert_unit!(add_polygon_file!(Curve(), path), "mm")[:area] ≈ 400pi
    end
    @test status(() -> add_points!(Curve(), [1, 1], [0, 1, 2], 0)) == :argument
end

@testset "Laplace" begin
    solver = add_body!(Solver("laplace-dirichlet-exterior"), sphere(); axis = (0, 1, 0))
    solution = solve!(solver, p -> p.x)
    @test solution isa Solution{Float64}
    @test field(solution, (2, 0, 0)) ≈ 1 / 4
    u, gradient = field_and_gradient(solution, [2 0; 0 3; 0 0])
    @test u ≈ [1 / 4, 0]
    @test gradient ≈ [-1/4 1/27; 0 0; 0 0]
    @test surface_values(solution)[2] ≈ [-2 * p.x for p in grid_points(solver)]
    @test grid(solver) == grid_points(solver)
    @test flux(solve!(solver, 1)) ≈ [-4pi]
    several = solve!(solver, (p -> 1, p -> p.z))
    @test field(several, (0, 0, 2)) ≈ [1 / 2, 1 / 4]
    @test field(several[2], (0, 0, 2)) ≈ 1 / 4
    @test !refine!(solver, several)
    @test solver[:first_point, 1] == 1
    @test isnan(@test_logs (:warn,) field(several[1], (0, 0, 0)))
    mktempdir() do folder
        write_vtk(joinpath(folder, "sphere.vtk"), several[1])
        @test startswith(readline(joinpath(folder, "sphere.vtk")), "# vtk")
    end
end

@testset "Helmholtz, transmission and kernels" begin
    k = 2 + 0.5im
    solution = solve!(Solver("helmholtz-dirichlet-exterior", sphere(); wavenumber = k), 1)
    @test field(solution, (0, 0, 2)) ≈ exp(im * k) / 2
    @test far_field(solution, (1, 0, 0)) ≈ exp(-im * k)

    dielectric = Solver("laplace-transmission", sphere(); contrast = 4)
    @test field(solve!(dielectric, p -> (-p.z, -p.nz)), (0, 0, 0.5)) ≈ 0.25

    custom = Solver("custom-real", sphere(); kernel = "smooth")
    set_kernel!((x, difference, normal_x, normal_y) -> 1 / (4pi), custom)
    @test all(≈(0.5), density_values(solve!(custom, 1)))
    @test all(≈(0.5), density(solve!(custom, 1)))
    @test collect(singular_values(custom, 0)) ≈ [1, 2]
end

@testset "a callback may yield in a spawned task" begin
    solver = set_progress!((phase, fraction) -> yield(), Solver("laplace-dirichlet-exterior", sphere()))
    @test fetch(Threads.@spawn flux(solve!(solver, 1))) ≈ [-4pi]
end

@testset "refusals" begin
    solver = Solver("laplace-dirichlet-exterior", sphere())
    solution = solve!(solver, 1)
    @test status(() -> set!(solver; tolerence = 1e-6)) == :key
    @test status(() -> solve!(solver, p -> im * p.z)) == :argument
    @test status(() -> solve!(solver, ones(solver[:points] + 1))) == :argument
    @test status(() -> field(solution, ones(4, 3))) == :argument
    @test_throws DomainError solve!(solver, p -> sqrt(-1.0))
    set!(solver; tolerance = 1e-9)
    @test status(() -> flux(solution)) == :state
    set_progress!((phase, fraction) -> error("stop"), solver)
    @test_throws ErrorException setup!(solver)
    set_progress!(nothing, solver)
    @test flux(solve!(solver, 1)) ≈ [-4pi]
    set!(solver; n_theta = 1)
    @test_logs (:warn, r"stopped at its limit.*too few panels") solve!(solver, p -> sign(p.z - 0.3))
end
