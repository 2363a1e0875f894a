"""The potential outside a unit sphere that is held at u = z. The exact answer is z / R^3."""

import axibie

sphere = axibie.Curve.sphere(1.0)
solver = axibie.Solver("laplace-dirichlet-exterior", sphere, tolerance=1e-12)
solution = solver.solve(lambda p: p.z)
print(f"u(0, 0, 2) = {solution.field([0, 0, 2]):.10f}")
