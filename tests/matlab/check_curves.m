function check_curves()
    assert(~isempty(regexp(axibie.version(), '^\d+\.\d+\.\d+$', 'once')));
    expect_close(get(axibie.Curve.sphere(2), 'area'), 16 * pi);
    expect_close(get(axibie.Curve.spheroid(int32(1), 2), 'volume'), 8 * pi / 3);
    expect_close(get(axibie.Curve.torus(2, 0.5), 'volume'), pi^2);
    expect_close(get(addFunction(axibie.Curve(), @(t) [sin(t), cos(t), cos(t), -sin(t)], 0, pi), 'area'), 4 * pi);
    expect_close(get(addPoints(axibie.Curve(), [0; 3; 0], [0, 0, 4], 0), 'volume'), 12 * pi);
    expect_close(get(close(addLine(axibie.Curve(), 1, 0, 1, 3)), 'volume'), 3 * pi);

    p = grid(axibie.Solver('laplace-dirichlet-exterior', axibie.Curve.torus(2, 0.5)));
    expect_close(hypot(p.r - 2, p.z), 0.5 + 0 * p.z);

    [r, z, angles] = corners(axibie.Curve.cylinder(1, 3));
    expect_close([r, sort(z), angles], [1, -1.5, pi / 2; 1, 1.5, pi / 2]);

    unfinished = axibie.Curve.fromBytes(toBytes(addLine(axibie.Curve(), 1, 0, 1, 3)));
    expect_close(get(close(unfinished), 'volume'), 3 * pi);
    expect_close(get(axibie.Curve.loadobj(saveobj(axibie.Curve.sphere(2))), 'area'), 16 * pi);
    expect_error('axibie:file', @() axibie.Curve.fromBytes(uint8('not a curve')));

    name = [tempname() '.csv'];
    file = fopen(name, 'w');
    fprintf(file, 'z (cm),r (cm)\n0,1\n1,1\n2,1\n');
    fclose(file);
    assert(strcmp(get(addFile(axibie.Curve(), name), 'columns'), 'z,r'));
    expect_close(get(addFile(axibie.Curve(), name, 'z,d'), 'area'), 2 * pi);
    expect_close(get(convert(addPolygonFile(axibie.Curve(), name), 'mm'), 'area'), 400 * pi);
    delete(name);

    curve = axibie.Curve.sphere();
    expect_error('axibie:argument', @() axibie.Curve.cylinder(1, -2));
    expect_error('axibie:file', @() curve.addFile(name));
    expect_error('axibie:argument', @() curve.addLine(0, 0, 1i, 0));
    expect_error('axibie:argument', @() curve.addLine(0, 0, '1', 0));
    expect_error('axibie:argument', @() curve.addLine(0, 0, [1, 2], []));
    expect_error('axibie:argument', @() curve.addPoints([0, 1, 0], [0, 1], 0));
    expect_error('axibie:argument', @() curve.addPoints(ones(2), ones(2), 0));
    expect_error('axibie:argument', @() curve.addFunction(@(t) [sin(t), cos(t)], 0, pi));
    expect_error('mine:stop', @() curve.addFunction(@(t) raise_stop(), 0, pi));
    expect_error('axibie:key', @() curve.get('aera'));
    assert(curve.get('segments') == 1);
    curve.addLine(5, 5, 6, 6);
    expect_error('axibie:geometry', @() curve.get('area'));
    delete(curve);
    expect_error('axibie:state', @() axibie.internal.call('curve', 'get', 0, 'area'));
end
