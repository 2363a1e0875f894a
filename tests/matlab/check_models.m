function check_models()
    % Models against closed forms, and what they refuse.
    names_and_sums();
    changing_properties();
    functions_and_several_loads();
    moving();
    baffled_piston();
    long_names();
    refusals();
end

function model = coated_sphere()
    model = axibie.Model('laplace');
    model.surface('core', axibie.Curve.sphere(1), 'dirichlet');
    model.surface('skin', axibie.Curve.sphere(2));
    model.region('air');
    model.region('coat', [0, 0, 1.5], 'coefficient', 3);
end

function value = capacitance(coefficient)
    value = 4 * pi / (0.5 / coefficient + 0.5);
end

function names_and_sums()
    model = coated_sphere();
    solution = model.solve(axibie.Load('core', 1));
    assert(isequal(solution.surfaces(), {'core', 'skin'}));
    expect_close(solution.charge(), [6 * pi; 0]);
    expect_close(solution.mean({'skin', 'core'}), [0.75; 1]);
    expect_close(solution.mean(2), 0.75);
    expect_close(solution.peakGradient('skin'), 0.375);
    p = solution.faces('skin');
    expect_close([sum(p.weights), unique(p.body)], [32 * pi, 2]);
    expect_close(solution.onFaces('skin'), 0.75 + 0 * p.x);
    expect_close(charge(3 * axibie.Solution.fromBytes(solution.toBytes()) - solution, 'core'), 12 * pi);
    assert(~isempty(strfind(evalc('disp(solution)'), 'surfaces: core, skin')));
    assert(~isempty(strfind(evalc('disp(model)'), 'region coat: coefficient 3')));
end

function changing_properties()
    model = coated_sphere();
    for coefficient = [2 - 0.5i, 5]
        model.set('coat.coefficient', coefficient);
        assert(model.get('coat.coefficient') == coefficient);
        solution = model.solve({axibie.Load('core', coefficient), axibie.Load('core', @(p) coefficient)});
        expect_close(solution.charge('core') / capacitance(coefficient), [coefficient, coefficient]);
    end
    model.set('core.condition', 'floating');
    expect_close(mean(model.solve(axibie.Load('core', 1)), 'core'), 1 / capacitance(5));
end

function functions_and_several_loads()
    model = coated_sphere();
    model.set('coat.coefficient', 1);
    solution = model.solve({axibie.Load('core', @(p) p.z + p.nz), axibie.Load({'core', 'skin'}, 1), axibie.Load()});
    expect_close(solution.field([0, 0, 4]), [1 / 8, 3 / 4, 0]);

    cooled = axibie.Model('laplace');
    cooled.surface('ball', axibie.Curve.sphere(), 'robin', -2);
    cooled.region('air');
    expect_close(mean(cooled.solve(axibie.Load('ball', -3))), 1);
end

function moving()
    model = axibie.Model('laplace');
    model.plane('ground', 0, 'dirichlet');
    model.surface('ball', axibie.Curve.sphere(), 'dirichlet', 'origin', [0, 0, 2]);
    model.region('air');
    for height = [2, 3]
        solution = model.solve(axibie.Load('ball', 1));
        angle = acosh(height);
        expect_close(solution.charge() / (4 * pi), [1; -1] * sinh(angle) * sum(1 ./ sinh((1:40) * angle)));
        model.move('ball', [0, 0, 3]);
    end
    expect_close(solution.mean(), 1);

    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere());
    solver.move(1, [0, 0, 5], [1, 0, 0]);
    expect_close(field(solver.solve(1), [0, 0, 1]), 1 / 4);
    expect_error('axibie:argument', @() solver.move(2, [0, 0, 0]));
end

function baffled_piston()
    model = axibie.Model('helmholtz');
    model.plane('baffle', 0, 'neumann');
    model.surface('piston', addLine(axibie.Curve(), 0, 0, 1, 0), 'neumann');
    model.region('air', 'wavenumber', 2);
    expect_close(real(mean(model.solve(axibie.Load('piston', 2i)), 'piston')), 1 - besselj(1, 4) / 2);
end

function long_names()
    names = arrayfun(@(k) sprintf('%0200d', k), 1:22, 'UniformOutput', false);
    model = axibie.Model('laplace', 'tolerance', 1e-2);
    model.region('air');
    for k = 1:numel(names)
        model.surface(names{k}, axibie.Curve.sphere(), 'dirichlet', 'origin', [0, 0, 10 * k]);
    end
    assert(isequal(surfaces(model.solve(axibie.Load(names{end}, 1))), names));
end

function refusals()
    model = coated_sphere();
    ring = axibie.Curve.torus(4, 1);
    expect_error('axibie:argument', @() axibie.Model('laplace-transmission'));
    expect_error('axibie:key', @() model.surface('ring', ring, 'dirichet'));
    expect_error('axibie:argument', @() model.surface('ring', ring, 'neumann', 'robin', 1));
    expect_error('axibie:key', @() model.surface('ring', ring, 'centre', [0, 0, 1]));
    expect_error('axibie:unsupported', @() model.region('hole', [0, 0, 0], 'wavenumber', 1));
    expect_error('axibie:argument', @() model.set('coat.coefficient_imag', 1));
    expect_error('axibie:key', @() model.move('cor', [0, 0, 1]));
    expect_error('axibie:key', @() model.solve(axibie.Load('cor', 1)));
    expect_error('axibie:argument', @() model.solve(1));
    expect_error('mine:stop', @() model.solve(axibie.Load('core', @(p) raise_stop())));
    bad = {{1, 1}, {'', 1}, {'core', 1i}, {'core', @(p) p.xyz}, {'core', 1, 'core', 2}, {'core', 1, 2, 1}};
    for k = 1:numel(bad)
        expect_error('axibie:argument', @() model.solve(axibie.Load(bad{k}{:})));
    end
    solution = model.solve(axibie.Load('core', 1));
    expect_error('axibie:key', @() solution.charge('cor'));
    expect_close(solution.charge(), [6 * pi; 0]);
end
