function check_sources()
    % Sources, and the quantities that describe what is scattered, against closed forms.
    conductor();
    dielectric();
    soft_sphere();
end

function conductor()
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere());
    solution = solver.solve({axibie.Load.uniformGradient([0, 0, 1]), axibie.Load.uniformGradient([2, 0, 0])});
    expect_close(solution.field([0, 0, 2]), [1.75, 0]);
    expect_close(solution.scattered([0, 0, 2; 2, 0, 0]), [-0.25, 0; 0, -0.5]);
    expect_close(solution.dipole() / (4 * pi), cat(3, [0, 0, -1], [-2, 0, 0]));
    expect_close(dipole(solution.select(1), 1) / (4 * pi), [0, 0, -1]);

    near = axibie.Load.pointSource([0, 0, 2], 6);
    far = axibie.Load.pointSource([0, 4, 0]);
    expect_close(charge(solver.solve({near, near + far, axibie.Load(1, @(p) 1) + near})), [-3, -3.25, 4 * pi - 3]);

    expect_error('axibie:argument', @() axibie.Load.pointSource([0, 0]));
    expect_error('axibie:argument', @() near + 1);
    expect_error('axibie:argument', @() axibie.Load(1, 1) + axibie.Load(1, 2));
    expect_error('axibie:unsupported', @() solution.extinction());
end

function dielectric()
    model = axibie.Model('laplace');
    model.surface('skin', axibie.Curve.sphere());
    model.region('air');
    model.region('glass', [0, 0, 0], 'coefficient', 4);
    solution = model.solve(axibie.Load.uniformGradient([0, 0, 1]) + axibie.Load('skin', 1));
    expect_close(solution.field([0, 0, 0.5]), 1.25);
    expect_close(solution.dipole(), [0, 0, -2 * pi]);
end

function soft_sphere()
    solver = axibie.Solver('helmholtz-dirichlet-exterior', axibie.Curve.sphere(), 'wavenumber', 1);
    solution = solver.solve({axibie.Load.planeWave([0, 0, 2]), axibie.Load.planeWave([1, 0, 0])});
    n = 0:15;
    expected = 4 * pi * sum((2 * n + 1) .* abs(besselj(n + 0.5, 1) ./ besselh(n + 0.5, 1)).^2);
    expect_close(solution.extinction() / expected, [1, 1]);
    expect_close(solution.scattering() / expected, [1, 1]);
    expect_close(solution.scattered([0, 0, 1]), -exp([1i, 0]));
end
