using Axibie
using Serialization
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

@testset "arrays of data" begin
    solver = Solver("laplace-dirichlet-exterior", sphere(); n_theta = 8)
    z = [p.z for p in grid_points(setup!(solver))]
    @test !refine!(solver, z)
    @test field(solve!(solver, z), (0, 0, 2)) ≈ 1 / 4
    several = solve!(solver, [z 2z])
    @test field(several, (0, 0, 2)) ≈ [1 / 4, 1 / 2]
    @test size(density_values(several[2])) == size(z)
    @test !refine!(solver, several[2])
    mktempdir() do folder
        write_vtk(joinpath(folder, "surface.vtk"), solver)
        @test startswith(readline(joinpath(folder, "surface.vtk")), "# vtk")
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

@testset "loads by body, and totals" begin
    # Between spheres of radii 1 and 2 at potentials 1 and 0, u = 2 / R - 1.
    solver = Solver("laplace-dirichlet-interior", sphere(1), sphere(2))
    solution = solve!(solver, (Load(1 => 1), Load(1:2 => p -> p.z), 3))
    @test field(solution, (0, 0, 1.5)) ≈ [1 / 3, 1.5, 3]
    @test charge(solution[1]) ≈ [8pi, -8pi]
    @test charge(solution[1], 2) ≈ -8pi
    @test size(charge(solution)) == (2, 3)
    @test surface_mean(solution[end]) ≈ [3, 3]
    @test peak_gradient(solution[1]).peak ≈ [2, 1 / 2]
    @test status(() -> Load(1 => 1, 1:2 => 0)) == :argument
    @test status(() -> solve!(solver, Load(3 => 1))) == :argument
    @test status(() -> charge(solution, 0)) == :argument

    # With u = 1 + z on a unit sphere, the gradient is (1 + 2 z) along the normal and sin(theta) along the surface.
    lopsided = solve!(Solver("laplace-dirichlet-exterior", sphere()), p -> 1 + p.z)
    @test peak_gradient(lopsided, 1).peak ≈ 3
    @test isapprox(peak_gradient(lopsided, 1).place, [0, 0, 1]; atol = 1e-3)

    # The field of charges 4 pi at the centres of two spheres, which repel by 4 pi / d^2.
    pair = add_body!(Solver("laplace-dirichlet-exterior", sphere()), sphere(); origin = (0, 0, 4))
    charges = solve!(pair, p -> 1 / hypot(p.x, p.y, p.z) + 1 / hypot(p.x, p.y, p.z - 4))
    @test force(charges) ≈ [0 0; 0 0; -pi/4 pi/4]
    @test force(charges, 2) ≈ [0, 0, pi / 4]
end

@testset "faces" begin
    # A sphere with a unit charge on each area: u = 1 inside and 1 / R outside.
    solution = solve!(Solver("laplace-transmission", sphere(); contrast = 4), Load(1 => (0, -1)))
    faces = face_points(solution)
    outer = vec(sum(faces.points .* faces.normals; dims = 1)) .> 0
    u, dudn = face_values(solution, 1)
    @test sum(faces.weights) ≈ 8pi
    @test all(≈(1), u)
    @test dudn ≈ -1.0 .* outer
    @test face_gradients(solution) ≈ -faces.points .* transpose(outer)
    @test size(density_values(solution)) == (solution[:points], 2)
end

@testset "solutions last, add up and are saved" begin
    solver = Solver("laplace-dirichlet-exterior", sphere())
    both = solve!(solver, (1, p -> p.z))
    points = grid_points(solver)
    set!(solver; tolerance = 1e-11)
    dipole = solve!(solver, p -> p.x)
    target = (2, 0, 0)
    @test grid_points(both) == points
    @test field_gradient(both[1], target) ≈ [-1 / 4, 0, 0]
    @test field(2 * both[1] - dipole / 2, target) ≈ 1 - 1 / 8
    @test field(-both[[2, 1]], (0, 0, 2)) ≈ [-1 / 4, -1 / 2]
    @test field(combine_loads(both, (2, 4)), (0, 0, 2)) ≈ 2
    @test [field(each, (0, 0, 2)) for each in both] ≈ [1 / 2, 1 / 4]
    @test occursin("2 loads", repr(both))
    @test both[:error_estimate] < 1e-10 && both[:warning] == ""
    @test set!(both; threads = 1)[:threads] == 1
    @test status(() -> im * both) == :argument
    @test status(() -> both + dipole) == :argument

    mktempdir() do folder
        save_solution(joinpath(folder, "both.axibie"), both)
        @test field(load_solution(joinpath(folder, "both.axibie")), target) ≈ field(both, target)
    end
    @test field(load_solution(saved_bytes(dipole)), target) ≈ 1 / 4
    @test load_curve(saved_bytes(sphere(2)))[:area] ≈ 16pi
    stream = IOBuffer()
    serialize(stream, (dipole, sphere(2)))
    copied, curve = deserialize(seekstart(stream))
    @test field(copied, target) ≈ 1 / 4
    @test curve[:area] ≈ 16pi

    share(k) = solve!(Solver("laplace-dirichlet-exterior", sphere(); mode_stride = 2, mode_offset = k), p -> 1 + p.x)
    @test field(merge(share(1), share(0)), target) ≈ 3 / 4

    set_progress!((phase, fraction) -> error("stop"), dipole)
    @test_throws ErrorException field(dipole, fill(2.0, 3, 1000))
end

@testset "a solution keeps its kernel" begin
    solver = Solver("custom-real", sphere(); kernel = "smooth")
    solution = solve!(set_kernel!((x, difference, normal_x, normal_y) -> 1 / (4pi), solver), 1)
    set_kernel!((x, difference, normal_x, normal_y) -> 7.0, solver)
    GC.gc()
    @test field(2 * solution, (0, 0, 2)) ≈ 1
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
    @test flux(solution) ≈ [-4pi]
    @test status(() -> refine!(solver, solution)) == :state
    set_progress!((phase, fraction) -> error("stop"), solver)
    @test_throws ErrorException setup!(solver)
    set_progress!(nothing, solver)
    @test flux(solve!(solver, 1)) ≈ [-4pi]
    set!(solver; n_theta = 1)
    @test_logs (:warn, r"stopped at its limit.*too few panels") solve!(solver, p -> sign(p.z - 0.3))
end

include("models.jl")
include("sources.jl")
include("flows.jl")
include("light.jl")
