% The potential outside a unit sphere that is held at u = z. The exact answer is z / R^3.
ball = axibie.Curve.sphere(1);
solver = axibie.Solver('laplace-dirichlet-exterior', ball, 'tolerance', 1e-12);
solution = solver.solve(@(p) p.z);
fprintf('u(0, 0, 2) = %.10f\n', solution.field([0, 0, 2]));
