function check_lifetimes()
    % A solver's memory goes with the last reference to it, and so does a solution's. A solution keeps its own kernel.
    solver = axibie.Solver('custom-real', axibie.Curve.sphere(), 'kernel', 'smooth');
    solver.setKernel(@(x, difference, nx, ny) 1 / (4 * pi));
    solver.setProgress(@(phase, fraction) []);
    solution = solver.solve(@(p) 1);
    solver.setKernel(@(x, difference, nx, ny) 3 / (4 * pi));
    other = solver.solve(1);
    expect_close([solution.field([0, 0, 2]), other.field([0, 0, 2])], [0.5, 0.75]);
    expect_error('axibie:argument', @() solution + other);
    twice = solution + solution;
    ids = [solver.id, solution.held.id];

    clear('solver');
    clear('axibie_mex');
    expect_error('axibie:state', @() axibie.internal.call('solver', 'get', ids(1), [], [], 'bodies'));
    expect_close(solution.field([0, 0, 2]), 0.5);
    clear('solution');
    expect_error('axibie:state', @() axibie.internal.call('solution', 'get', ids(2), [], [], 'bodies'));
    expect_close(twice.field([0, 0, 2]), 1);

    % A callback that holds its own solver makes a cycle, which Octave never collects, and delete breaks.
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere());
    solver.setProgress(@(phase, fraction) solver.get('points'));
    id = solver.id;
    delete(solver);
    expect_error('axibie:state', @() axibie.internal.call('solver', 'get', id, [], [], 'bodies'));
end
