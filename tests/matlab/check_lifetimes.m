function check_lifetimes()
    % A solver's memory goes with the last reference to it, and not before.
    solver = axibie.Solver('custom-real', axibie.Curve.sphere(), 'kernel', 'smooth');
    solver.setKernel(@(x, difference, nx, ny) 1 / (4 * pi));
    solver.setProgress(@(phase, fraction) []);
    solution = solver.solve(@(p) 1);
    id = solver.id;
    ask = @() axibie.internal.call('solver', 'get', id, [], [], 'bodies');

    clear('solver');
    clear('axibie_mex');
    expect_close(solution.field([0, 0, 2]), 0.5);
    assert(isequal(ask(), {1}));
    clear('solution');
    expect_error('axibie:state', ask);

    % A callback that holds its own solver makes a cycle, which Octave never collects, and delete breaks.
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere());
    solver.setProgress(@(phase, fraction) solver.get('points'));
    id = solver.id;
    delete(solver);
    expect_error('axibie:state', @() axibie.internal.call('solver', 'get', id, [], [], 'bodies'));
end
