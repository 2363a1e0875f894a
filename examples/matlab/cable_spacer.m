% A coaxial line of radii 10 and 25 mm and length 60 mm, of which an epoxy spacer fills the first 20.
straight = @(r0, z0, r1, z1) addLine(axibie.Curve(), r0, z0, r1, z1);
model = axibie.Model('laplace', 'tolerance', 1e-8);
model.surface('wire', straight(10, 0, 10, 60), 'dirichlet');
model.surface('screen', straight(25, 0, 25, 60), 'dirichlet');
model.surface('ends', straight(10, 0, 25, 0), 'neumann');    % planes of symmetry
model.surface('ends', straight(10, 60, 25, 60));
model.surface('face', straight(10, 20, 25, 20));
model.region('epoxy', [15, 0, 10], 'coefficient', 4);
model.region('gas', [15, 0, 40]);

solution = model.solve(axibie.Load('wire', 50));    % kV
eps0 = 8.8541878128e-3;                             % pF/mm
fprintf('C = %.5f pF\n', eps0 * solution.charge('wire') / 50);                    % 2 pi eps0 (4 * 20 + 40) / log(2.5)
fprintf('E at the wire = %.4f kV/mm\n', solution.peakGradient('wire'));    % 50 / (10 log(2.5))
