function check_loads()
    % Data by body, and the totals of each body.
    capacitor();
    two_charges();
    pairs();
    refusals();
end

function capacitor()
    % Between spheres of radii 1 and 2 at potentials 1 and 0, u = 2 / R - 1.
    solver = axibie.Solver('laplace-dirichlet-interior', axibie.Curve.sphere(1), axibie.Curve.sphere(2));
    mixed = axibie.Load(2, 1, 1, @(p) sum(p.weights) / (4 * pi) * 3);
    solution = solver.solve({axibie.Load(1, 1), axibie.Load([1, 2], @(p) p.z), 3, mixed, axibie.Load()});
    expect_close(solution.field([0, 0, 1.5]), [1 / 3, 1.5, 3, 5 / 3, 0]);
    expect_close(solution.charge() / (8 * pi), [1, 0, 0, 2, 0; -1, 0, 0, -2, 0]);
    expect_close(solution.mean(), [1, 0, 3, 3, 0; 0, 0, 3, 1, 0]);
    expect_close(solution.mean(2), [0, 0, 3, 1, 0]);
    expect_close(peakGradient(solution.select([1, 2]), [2, 1]), [0.5, 1; 2, 1]);
    expect_close(field(solver.solve(axibie.Load(2, 1)), [0, 0, 1.5]), 2 / 3);
end

function two_charges()
    % The field of charges 4 pi at the centres of two spheres, which repel by 4 pi / d^2.
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere());
    solver.addBody(axibie.Curve.sphere(), [0, 0, 4]);
    solution = solver.solve(@(p) 1 ./ sqrt(sum(p.xyz.^2, 2)) + 1 ./ sqrt(sum((p.xyz - [0, 0, 4]).^2, 2)));
    expect_close(solution.force(), [0, 0, -pi / 4; 0, 0, pi / 4]);
    expect_close(force(2 * solution, 2), [0, 0, pi]);
    [peak, place] = solution.peakGradient();
    expect_close(peak, [1.04; 1.04]);
    assert(norm(place - [0, 0, -1; 0, 0, 5]) < 1e-3);
end

function pairs()
    dielectric = axibie.Solver('laplace-transmission', axibie.Curve.sphere(), 'contrast', 4);
    solution = dielectric.solve({[0, -1], axibie.Load(1, {2, 0}), axibie.Load(1, @(p) {-p.z, -p.nz})});
    expect_close(solution.field([0, 0, 0.5]), [1, -2, 0.25]);

    % With one wavenumber on both sides, a jump of -i in the flux is the single layer of density i.
    waves = axibie.Solver('helmholtz-transmission', axibie.Curve.sphere(), 'wavenumber', 2, 'inner_wavenumber', 2);
    expect_close(field(waves.solve(axibie.Load(1, [0, -1i])), [0, 0, 3]), 1i * sin(2) / 2 * exp(6i) / 3);
end

function refusals()
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere());
    bad = {{1}, {0, 1}, {1.5, 1}, {'1', 1}, {[], 1}, {true, 1}, {1, 1, [2, 1], 0}, {2, 1}, {1, 1i}, {1, NaN}, ...
           {1, [1, 2]}, {1, 'a'}, {1, @(p) [1, 2]}};
    for k = 1:numel(bad)
        expect_error('axibie:argument', @() solver.solve(axibie.Load(bad{k}{:})));
    end
    expect_error('axibie:argument', @() solver.solve({}));
    solution = solver.solve(1);
    expect_error('axibie:argument', @() solution.charge(2));
    expect_close(solution.charge(), 4 * pi);
end
