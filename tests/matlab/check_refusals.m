function check_refusals()
    % Mistakes end in an error or a warning, and leave the solver working.
    bad_arguments();
    earlier_solutions();
    warnings();
    callbacks();
end

function solver = new_solver()
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere());
end

function bad_arguments()
    solver = new_solver();
    solution = solver.solve(1);
    bad = {@(p) 1i * p.z, @(p) p.z(2:end), @(p) p.xyz(3, :), @(p) [], @(p) '1', @(p) NaN * p.z, @(p) {p.z}};
    for k = 1:numel(bad)
        expect_error('axibie:argument', @() solver.solve(bad{k}));
        expect_error('axibie:argument', @() solver.solve(bad(k)));
        expect_error('axibie:argument', @() solver.solve(bad{k}(solver.grid())));
    end
    expect_error('axibie:argument', @() solver.solve(@(p) p.z + p.z'));
    expect_error('axibie:argument', @() solver.solve(ones(2, solver.get('points'))));
    expect_error('axibie:argument', @() solution.field(ones(3, 4)));
    expect_error('axibie:argument', @() solution.field([2i, 0, 0]));
    expect_error('axibie:argument', @() solution.field([2, 3], [2; 3], 0));
    expect_error('axibie:argument', @() solver.addBody([0, 1]));
    expect_error('axibie:argument', @() solver.set('tolerance'));
    expect_error('axibie:argument', @() solver.set('wavenumber', 2 - 1i));
    expect_error('axibie:argument', @() solver.get('panels', 0));
    expect_error('axibie:key', @() solver.set('tolerence', 1e-6));
    expect_error('axibie:key', @() axibie.Solver('laplace'));
    expect_error('axibie:unsupported', @() solution.farField([0, 0, 1]));
    expect_error('axibie:argument', @() refine(new_solver(), solution));
    expect_close(solution.field([0, 0, 2]), 0.5);

    dielectric = axibie.Solver('laplace-transmission', axibie.Curve.sphere());
    expect_error('axibie:argument', @() dielectric.solve(1));
    expect_error('axibie:argument', @() dielectric.solve(@(p) p.z));
    expect_error('axibie:argument', @() dielectric.solve(ones(2 * dielectric.get('points'), 1)));
end

function earlier_solutions()
    changes = {@(s) s.set('formulation', 'single-layer'), @(s) s.addBody(axibie.Curve.sphere(), [0, 0, 9]), ...
               @(s) s.solve(@(p) cos(20 * p.x)), @(s) s.solve({@(p) cos(40 * p.z)})};
    for k = 1:numel(changes)
        solver = new_solver();
        solution = solver.solve(1);
        solver.solve(2);
        expect_close(solution.flux(), -4 * pi);
        changes{k}(solver);
        solver.setup();
        expect_close(solution.flux(), -4 * pi);
        expect_error('axibie:state', @() solver.refine(solution));
    end
end

function warnings()
    solver = new_solver();
    solution = solver.solve(1);
    evalc('u = solution.field([0, 0, 0; 0, 0, 2]);');
    [~, identifier] = lastwarn();
    assert(strcmp(identifier, 'axibie:outsideDomain') && isnan(u(1)));
    expect_close(u(2), 0.5);

    % No grid resolves a jump inside a segment. The warning names both the limit and the place.
    jump = @(p) sign(p.z - 0.3);
    forms = {jump, {jump}};
    for k = 1:numel(forms)
        limited = new_solver();
        limited.set('n_theta', 1);
        evalc('limited.solve(forms{k});');
        assert(~isempty(regexp(lastwarn(), 'stopped at its limit.*z = 0\.3\)', 'once')));
    end

    solver.set('panels', 2, 'n_theta', 4);
    previous = warning('error', 'axibie:unresolved');
    expect_error('axibie:unresolved', @() solver.solve(@(p) cos(20 * p.x)));
    expect_error('axibie:unresolved', @() solver.solve({@(p) cos(20 * p.x)}));
    warning(previous);
end

function callbacks()
    solver = new_solver();
    expect_error('mine:stop', @() solver.solve(@(p) raise_stop()));
    solver.setProgress(@(phase, fraction) raise_stop());
    expect_error('mine:stop', @() solver.solve(1));
    solver.setProgress(@(phase, fraction) solver.set('order', 4));
    expect_error('axibie:state', @() solver.solve(1));
    solver.setProgress(@(phase, fraction) fprintf('%s %d\n', phase, fraction >= 0 && fraction <= 1));
    assert(~isempty(strfind(evalc('solver.solve(1);'), 'factor 1')));
    solver.setProgress([]);

    inner = solve(axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere(0.5)), 2);
    expect_close(field(solver.solve(@(p) inner.field(p.xyz)), [0, 0, 2]), 0.5);

    custom = axibie.Solver('custom-real', axibie.Curve.sphere());
    custom.setKernel(@(x, difference, nx, ny) raise_stop());
    expect_error('mine:stop', @() custom.setup());
    custom.setKernel(@(x, difference, nx, ny) 1i + x(:, 1));
    expect_error('axibie:argument', @() custom.setup());
end
