# The potential outside a unit sphere that is held at u = z. The exact answer is z / R^3.
using Axibie

solver = Solver("laplace-dirichlet-exterior", sphere(1); tolerance = 1e-12)
solution = solve!(solver, p -> p.z)
println("u(0, 0, 2) = ", round(field(solution, (0, 0, 2)); digits = 10))
