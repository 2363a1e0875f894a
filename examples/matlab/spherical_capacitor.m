% Concentric spheres of radii a = 1 and b = 2. One solve serves every pair of voltages.
solver = axibie.Solver('laplace-dirichlet-interior', axibie.Curve.sphere(1), axibie.Curve.sphere(2));
unit = solver.solve({axibie.Load(1, 1), axibie.Load(2, 1)});
fprintf('C / (4 pi eps0) = %.6f\n', charge(unit.select(1), 1) / (4 * pi));    % a b / (b - a)

biased = unit.combine([80, -20]);
fprintf('peak field = %.4f\n', max(biased.peakGradient()));    % 100 b / (a (b - a))
fprintf('u(1.5) = %.4f\n', biased.field([1.5, 0, 0]));         % 200 / R - 120
