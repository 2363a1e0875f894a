function check_solving()
    % Every result against a closed form on the unit sphere.
    targets = [2, 0.5, -1; 0, 0, 3; -1, 1, 1; 0.3, -1.2, 0.4];
    R = sqrt(sum(targets.^2, 2));
    laplace(targets, R);
    several_sides(targets, R);
    bodies();
    helmholtz(targets, R);
    transmission();
    custom_kernel('custom-real', 1);
    custom_kernel('custom-complex', 1i);
end

function laplace(targets, R)
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere(), 'tolerance', 1e-11, 'method', 'dense');
    solution = solver.solve(@(p) 1 + p.x);
    x = targets(:, 1);
    [u, gradient] = solution.field(targets);
    expect_close(u, 1 ./ R + x ./ R.^3);
    expect_close(gradient, R.^-3 * [1, 0, 0] - targets .* (R.^-3 + 3 * x ./ R.^5));
    expect_close(solution.field(x, targets(:, 2), targets(:, 3)), u);
    expect_close(solution.field(zeros(0, 3)), zeros(0, 1));
    [x, z] = meshgrid([2, 3, 4], [0, 1]);
    expect_close(solution.field(x, 0, z), 1 ./ hypot(x, z) + x ./ hypot(x, z).^3);

    p = solver.grid();
    [u, dudn] = solution.surface();
    expect_close([u, dudn], [1 + p.x, -1 - 2 * p.x]);
    expect_close([p.nx, p.ny, p.nz; p.normals], [p.xyz; p.x, p.y, p.z]);
    expect_close([solution.flux(), sum(p.weights)], [-4 * pi, 4 * pi]);
    assert(solver.get('tolerance') == 1e-11 && strcmp(solver.get('method_used'), 'dense'));

    name = [tempname() '.vtk'];
    solution.writeVtk(name);
    assert(~isempty(strfind(fileread(name), 'dudn')));
    solver.writeVtk(name);
    assert(isempty(strfind(fileread(name), 'dudn')));
    delete(name);
end

function several_sides(targets, R)
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere());
    solution = solver.solve({@(p) 1, @(p) p.y'});
    expect_close(solution.field(targets), [1 ./ R, targets(:, 2) ./ R.^3]);
    expect_close(flux(solution.select(1)), -4 * pi);
    [~, gradient] = solution.field(targets);
    expect_close(gradient(:, :, 1), -targets ./ R.^3);
    assert(~solver.refine(solution));

    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere());
    wavy = @(p) [real((p.x + 1i * p.y).^20), p.z];
    assert(solver.refine(wavy(solver.grid())));
    while solver.refine(wavy(solver.grid()))
    end
    solution = solver.solve(wavy(solver.grid()));
    expect_close(solution.field([1.1, 0, 0]), [1.1^-21, 0]);
    assert(~solver.refine(solution.select(1)));

    % Constant data are resolved on any grid, but their density on two close bodies is not.
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere(), 'n_theta', 1);
    solver.addBody(axibie.Curve.spheroid(3, 0.5), [0, 0, 1.6]);
    previous = warning('off', 'axibie:unresolved');
    p = solver.grid();
    solution = solver.solve(double(p.body == 1));
    warning(previous);
    assert(~isempty(solution.get('warning')) && solver.refine(solution));
end

function bodies()
    solver = axibie.Solver('laplace-dirichlet-exterior');
    solver.addBody(axibie.Curve.sphere(), [1, 2, 3], [1; 0; 0]);
    solver.addBody(axibie.Curve.sphere(0.5), [4, 2, 3], [1; 0; 0]);
    solution = solver.solve(@(p) (p.body == 1) + (p.body == 2) ./ sqrt(sum((p.xyz - [1, 2, 3]).^2, 2)));
    expect_close(solution.flux(), [-4 * pi; 0]);
    p = solver.grid();
    assert(solver.get('first_point', 2) == find(p.body == 2, 1) && all(p.segment == 1));
end

function helmholtz(targets, R)
    k = 2 + 0.5i;
    source = [0.1, 0.2, 0.3];
    distance = @(xyz) sqrt(sum((xyz - source).^2, 2));
    wave = @(xyz) exp(1i * k * distance(xyz)) ./ distance(xyz);
    solver = axibie.Solver('helmholtz-dirichlet-exterior', axibie.Curve.sphere(), 'wavenumber', k);
    solution = solver.solve({@(p) wave(p.xyz), @(p) 1});
    [u, gradient] = solution.field(targets);
    expect_close(u, [wave(targets), exp(1i * k * (R - 1)) ./ R]);
    d = distance(targets);
    expect_close(gradient(:, :, 1), (targets - source) .* u(:, 1) .* (1i * k - 1 ./ d) ./ d);
    expect_close(farField(solution.select(1), targets), exp(-1i * k * targets * source' ./ R));
    assert(solver.get('wavenumber') == k);
    solver.set('wavenumber', 3);
    expect_close(field(solver.solve(1i), targets), 1i * exp(3i * (R - 1)) ./ R);
end

function transmission()
    solver = axibie.Solver('laplace-transmission', axibie.Curve.sphere(), 'contrast', 4);
    expect_close(field(solver.solve(@(p) [-p.z, -p.nz]), [0, 0, 0.5]), 0.25);
    expect_close(field(solver.solve(@(p) {0, -1}), [0, 0, 2]), 0.5);
    p = solver.grid();
    expect_close(field(solver.solve(cat(3, [-p.z, -p.nz], [0 * p.z, 0 * p.z - 1])), [0, 0, 0.5]), [0.25, 1]);
end

function custom_kernel(problem, factor)
    solver = axibie.Solver(problem, axibie.Curve.sphere(), 'kernel', 'smooth');
    solver.setKernel(@(x, difference, nx, ny) factor * sum(nx .* ny + x .* (x - difference), 2) / 2);
    solution = solver.solve(@(p) p.x);
    p = solver.grid();
    expect_close(solution.density(), p.x / (1 + factor * 4 * pi / 3));
    [smallest, largest] = solver.singularValues(0);
    expect_close([smallest, largest], [1, abs(1 + factor * 4 * pi / 3)]);
end
