% The target strength of a rigid prolate spheroid, in dB re 1 m^2, from end-on to broadside, all from one set-up.
k = 5;
angles = (0:15:90)';
directions = [sind(angles), zeros(size(angles)), cosd(angles)];

% The scattered wave cancels the normal derivative of each incident wave exp(ik d.x).
data = cell(size(angles));
for j = 1:numel(angles)
    d = directions(j, :)';
    data{j} = @(p) -1i * k * (p.normals * d) .* exp(1i * k * p.xyz * d);
end

solver = axibie.Solver('helmholtz-neumann-exterior', axibie.Curve.spheroid(0.25, 1), 'wavenumber', k, ...
                       'tolerance', 1e-6);
solution = solver.solve(data);
backscatter = diag(solution.farField(-directions));
fprintf('%2d degrees: %7.2f dB\n', [angles, 20 * log10(abs(backscatter))]');
