function check_solutions()
    % What can be done with a solution apart from its solver.
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere());
    both = solver.solve({1, @(p) p.z});
    p = solver.grid();
    solver.set('tolerance', 1e-11);
    dipole = solver.solve(@(p) p.x);
    delete(solver);

    assert(isequal(both.grid(), p));
    queries(both);
    sums(both, dipole);
    saving(both);
    complex_sums();
    shares();
    faces();
    densities();
    progress();
end

function queries(both)
    assert(both.get('loads') == 2 && both.get('error_estimate') < 1e-10 && isempty(both.get('warning')));
    assert(~isempty(strfind(evalc('both'), 'laplace-dirichlet-exterior, 1 body, 2 loads')));
    expect_close(both.gradient([0, 0, 2]), cat(3, [0, 0, -1 / 4], [0, 0, -1 / 4]));
    expect_error('axibie:key', @() both.get('lodes'));
    expect_error('axibie:key', @() both.set('tolerance', 1e-3));
    first = both.select(1);
    first.set('surface_margin', 0.01, 'threads', 1);
    expect_close(first.field([0, 0, 0.995]), 1);
end

function sums(both, dipole)
    first = both.select(1);
    expect_close(field(2 * first - dipole / 2 + (+dipole) .* 3 + first * 4 ./ 8, [2, 0, 0]), 2.5 / 2 + 2.5 / 4);
    expect_close(field(-both.select([2, 1, 2]), [0, 0, 2]), -[1 / 4, 1 / 2, 1 / 4]);
    expect_close(field(both.select([false, true]), [0, 0, 2]), 1 / 4);
    expect_close(field(both.combine([2; 4]), [0, 0, 2]), 2);
    bad = {@() both + dipole, @() both + 1, @() 1 - both, @() both * both, @() both * [1, 2], @() 1i * both, ...
           @() both / 0, @() 1 / both, @() NaN * both, @() both.combine(1), @() both.select(3), @() both.select([])};
    for k = 1:numel(bad)
        expect_error('axibie:argument', bad{k});
    end
end

function saving(both)
    name = [tempname() '.axibie'];
    both.save(name);
    copies = {axibie.Solution.load(name), axibie.Solution.fromBytes(both.toBytes()), ...
              axibie.Solution.loadobj(saveobj(both))};
    delete(name);
    for k = 1:numel(copies)
        expect_close(field(copies{k}, [0, 0, 2]), [1 / 2, 1 / 4]);
    end
    expect_error('axibie:file', @() axibie.Solution.load(name));
    bytes = both.toBytes();
    expect_error('axibie:file', @() axibie.Solution.fromBytes(bytes(1:end - 1)));
    expect_error('axibie:argument', @() axibie.Solution.fromBytes(double(bytes)));

    % The warning of a solve stays with its solution, and is given again on loading.
    coarse = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere(), 'panels', 2, 'n_theta', 4);
    previous = warning('off', 'axibie:unresolved');
    doubtful = coarse.solve(@(p) cos(20 * p.x));
    warning('error', 'axibie:unresolved');
    expect_error('axibie:unresolved', @() axibie.Solution.fromBytes(doubtful.toBytes()));
    warning(previous);
    assert(~isempty(doubtful.get('warning')));
end

function complex_sums()
    solver = axibie.Solver('helmholtz-dirichlet-exterior', axibie.Curve.sphere(), 'wavenumber', 2);
    waves = solver.solve({1, 1i});
    expect_close(field(waves * (1 + 2i), [0, 0, 2]), (1 + 2i) * [1, 1i] * exp(2i) / 2);
    expect_close(field(waves.combine([2i, 3]), [0, 0, 2]), 5i * exp(2i) / 2);
    expect_close(waves.charge(), 4 * pi * (1 - 2i) * [1, 1i]);
    expect_close(waves.peakGradient(), sqrt([5, 5]));
    expect_error('axibie:unsupported', @() waves.force());
end

function shares()
    parts = cell(1, 2);
    for k = 1:2
        solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere(), 'mode_stride', 2, ...
                               'mode_offset', 2 - k);
        parts{k} = solver.solve(@(p) 1 + p.x);
    end
    expect_close(field(parts{1}, [2, 0, 0]), 1 / 4);
    expect_close(field(axibie.Solution.merge(parts), [2, 0, 0]), 3 / 4);
    expect_error('axibie:argument', @() axibie.Solution.merge(parts(1)));
    expect_error('axibie:argument', @() axibie.Solution.merge({parts{1}, 2}));
end

function faces()
    % A sphere with a unit charge on each area: u = 1 inside and 1 / R outside.
    solver = axibie.Solver('laplace-transmission', axibie.Curve.sphere(), 'contrast', 4);
    solution = solver.solve({[0, -1], [0, -2]});
    p = solution.faces();
    outer = sum(p.xyz .* p.normals, 2) > 0;
    [u, dudn, gradient] = solution.onFaces(1);
    expect_close([sum(p.weights(outer)), sum(p.weights(~outer)), max(abs(p.body - 1))], [4 * pi, 4 * pi, 0]);
    expect_close(u, ones(size(outer)) * [1, 2]);
    expect_close(dudn, -outer * [1, 2]);
    expect_close(gradient, cat(3, -outer .* p.xyz, -2 * outer .* p.xyz));
end

function densities()
    % Functions and arrays give the same densities, in the shape of the data.
    solver = axibie.Solver('laplace-transmission', axibie.Curve.sphere(), 'contrast', 4);
    solution = solver.solve({@(p) [p.x, p.z], [0, -1]});
    p = solver.grid();
    expect_close(solution.density(), density(solver.solve(cat(3, [p.x, p.z], [0 * p.z, 0 * p.z - 1]))));

    solver = axibie.Solver('helmholtz-neumann-exterior', axibie.Curve.sphere(), 'wavenumber', 4);
    solution = solver.solve(@(p) p.z);
    p = solver.grid();
    assert(solution.get('unknowns') == 2);
    expect_close(solution.density(), density(solver.solve(p.z)));
end

function progress()
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere());
    solution = solver.solve(1);
    targets = [zeros(500, 2), linspace(2, 3, 500)'];
    solver.setProgress(@(phase, fraction) raise_stop());
    expect_error('mine:stop', @() solution.field(targets));
    expect_error('mine:stop', @() field(-solution, targets));
    solution.setProgress(@(phase, fraction) disp(phase));
    assert(~isempty(strfind(evalc('solution.field(targets);'), 'evaluate')));
    expect_error('mine:stop', @() solver.solve(2));
end
