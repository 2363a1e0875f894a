function check_flows
    towed_sphere();
    free_sphere();
    rising_drop();
    matrices();
    mistakes();
end

function model = ball_in_oil(condition)
    model = axibie.Model('stokes', 'tolerance', 1e-11);
    model.surface('ball', axibie.Curve.sphere(1), condition);
    model.region('oil', 'viscosity', 2);
end

function towed_sphere
    model = ball_in_oil('velocity');
    assert(~isempty(strfind(evalc('disp(model)'), 'viscosity 2')));
    solution = model.solve(axibie.Load('ball', [0, 0, 1]));
    expect_close(solution.force('ball'), [0, 0, -12 * pi]);
    expect_close(solution.velocity([0, 0, 2; 2, 0, 0]), [0, 0, 11 / 16; 0, 0, 13 / 32]);
    expect_close(solution.pressure(0, 0, [2, -3]), [3 / 4, -1 / 3]);
    above = diag([-3, -3, -30] / 16);
    expect_close(solution.stress([0, 0, 2; 0, 0, -2]), cat(3, above, -above));
    p = solution.faces('ball');
    [velocity, pressure, stress] = solution.onFaces('ball');
    expect_close(velocity, repmat([0, 0, 1], numel(p.x), 1));
    expect_close(pressure, 3 * p.z);
    expect_close(solution.traction(), -3 * velocity);
    expect_close(p.normals(20, :) * stress(:, :, 20), [0, 0, -3]);

    total = 2 * solution - model.solve(axibie.Load.uniformFlow([1, 0, 0]));
    total = axibie.Solution.fromBytes(total.toBytes());
    expect_close(total.force(), [-12 * pi, 0, -24 * pi]);
    expect_close(total.scattered([0, 0, 2]), [13 / 32, 0, 11 / 8]);
    total.writeVtk('flow.vtk');
    assert(~isempty(strfind(fileread('flow.vtk'), 'traction')));

    turning = @(p) [-p.y, p.x, 0 * p.z];
    forms = {[0; 0; 0; 0; 0; 1], struct('spin', [0, 0, 1]), turning, ...
             struct('velocity', @(p) -turning(p), 'spin', [0, 0, 2])};
    spun = model.solve(cellfun(@(form) axibie.Load('ball', form), forms, 'UniformOutput', false));
    expect_close(spun.torque('ball'), repmat([0, 0, -16 * pi], [1, 1, 4]));
    assert(isequal(size(spun.stress([0, 0, 2; 0, 2, 0])), [3, 3, 2, 4]));
end

function free_sphere
    model = ball_in_oil('free');
    model.move('ball', [0, 0, 5]);
    swimmer = struct('force', [12 * pi, 0, 0], 'torque', [0, 32 * pi, 0], 'slip', @(p) p.nz .* p.normals - [0, 0, 1]);
    shear = axibie.Load.linearFlow([0, 0, 1; 0, 0, 0; 0, 0, 0]) + axibie.Load.uniformFlow([0, 1, 0]);
    solution = model.solve({axibie.Load('ball', swimmer), shear, axibie.Load.pointForce([3, 0, 5], [2, 0, 0])});
    faxen = 1 / (12 * pi) - 1 / (324 * pi);
    expect_close(solution.motion(), cat(3, [1, 0, 2 / 3, 0, 2, 0], [5, 1, 0, 0, 0.5, 0], [faxen, 0, 0, 0, 0, 0]));
end

function rising_drop
    % Hadamard and Rybczynski
    model = ball_in_oil('interface');
    model.region('drop', [0, 0, 0], 'viscosity', 6);
    solution = model.solve(axibie.Load('ball', @(p) p.z .* p.normals));
    expect_close(solution.velocity([0, 0, 1]), [0, 0, 4 / 33]);
end

function matrices
    model = ball_in_oil('free');
    stokes = 2 * pi * diag([6, 6, 6, 8, 8, 8]);
    expect_close(model.resistance(), stokes);
    assert(model.get('setups') == 1 && strcmp(model.get('ball.condition'), 'free'));
    expect_close(model.mobility('ball'), inv(stokes));

    model.surface('far', axibie.Curve.sphere(1), 'velocity', 'origin', [0, 0, 1000]);
    R = model.resistance({'far', 'ball'});
    M = model.mobility({'far', 'ball'});
    expect_close(M * R, eye(12));
    % Rotne and Prager. A force along x on the lower ball turns the upper one about -y.
    expect_close([M(3, 9), M(5, 7)], [(1 - 2e-6 / 3) / (8e3 * pi), -1 / (16e6 * pi)]);
    expect_close(model.resistance('ball'), R(7:end, 7:end));

    fin = axibie.Curve();
    fin.addLine(1, 0, 2, 0);
    model.surface('fin', fin, 'velocity');
    expect_error('axibie:geometry', @() model.mobility());
    assert(strcmp(model.get('fin.condition'), 'velocity'));
end

function mistakes
    model = ball_in_oil('free');
    for data = {1, eye(3), [1i, 0, 0], struct('spin', [0, 0, 1]), struct('slip', [0, 0, 1]), @(p) p.z, @(p) p.xyz.'}
        expect_error('axibie:argument', @() model.solve(axibie.Load('ball', data{1})));
    end
    expect_error('axibie:argument', @() model.solve(axibie.Load.uniformGradient([0, 0, 1])));
    solver = axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.sphere(1));
    expect_error('axibie:argument', @() solver.solve(axibie.Load.uniformFlow([0, 0, 1])));
    expect_error('axibie:argument', @() axibie.Load.linearFlow(zeros(1, 9)));
    expect_error('axibie:argument', @() model.resistance({'ball', 'ball'}));
    scalar = axibie.Model('laplace');
    expect_error('axibie:unsupported', @() scalar.resistance());
end
