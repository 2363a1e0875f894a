# Concentric spheres of radii a = 1 and b = 2. One solve serves every pair of voltages.
using Axibie

solver = Solver("laplace-dirichlet-interior", sphere(1), sphere(2))
unit = solve!(solver, (Load(1 => 1), Load(2 => 1)))
println("C / (4 pi eps0) = ", charge(unit[1], 1) / (4pi))  # a b / (b - a)

biased = 80 * unit[1] - 20 * unit[2]
println("peak field = ", maximum(peak_gradient(biased).peak))  # 100 b / (a (b - a))
println("u(1.5) = ", field(biased, (1.5, 0, 0)))  # 200 / R - 120
