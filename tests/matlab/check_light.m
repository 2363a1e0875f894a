function check_light
    complex_sources();
    given_field();
    every_wave();
    mistakes();
end

function model = bead(condition, varargin)
    model = axibie.Model('maxwell', 'wavenumber', 0.5);
    model.surface('skin', axibie.Curve.sphere(0.8), condition);
    model.region('host', 'refractive_index', 2);
    if nargin > 1
        model.region('bead', [0, 0, 0], varargin{:});
    end
end

function E = dipole_field(x, p)
    % Of a dipole at the origin, where k is 1 and the permittivity is 4.
    R = sqrt(sum(x.^2, 2));
    along = x .* (x * p.') ./ R.^2;
    E = exp(1i * R) ./ (16 * pi * R) .* (p - along + (3 * along - p) .* (1 ./ R.^2 - 1i ./ R));
end

function complex_sources
    model = bead('interface', 'permittivity', 4);
    assert(~isempty(strfind(evalc('disp(model)'), 'permittivity 4')));
    x = [0.1, 0.2, 0.3; 1, -2, 0.5];
    p = [1i, 2, 1 - 1i];
    phases = exp(1i * x(:, 3));
    solution = model.solve({axibie.Load.planeWave([0, 0, 2], [1, 1i, 0]), axibie.Load.dipole([0, 0, 3], p), ...
                            axibie.Load.planeWave([0, 0, 1], [1i, 0, 1e-17]), ...
                            axibie.Load.planeWave([0, 0, 1], [1, 0, 0])});
    expect_close(solution.electric(x), ...
                 cat(3, phases * [1, 1i, 0], dipole_field(x - [0, 0, 3], p), phases * [1i, 0, 0], phases * [1, 0, 0]));
    expect_close(magnetic(solution.select(1), x), 2 * phases * [-1i, 1, 0]);
end

function given_field
    model = bead('conductor');
    p = [0, 0, 1 + 1i];
    solution = model.solve({axibie.Load('skin', @(q) dipole_field(q.xyz, p)), ...
                            axibie.Load('skin', dipole_field([0.8, 0, 0], p))});
    expect_close(solution.scattered([1, 1, 1]), repmat(dipole_field([1, 1, 1], p), [1, 1, 2]));
    first = solution.select(1);
    expect_close(first.farField([1, 0, 0]), p / (16 * pi));
    q = first.faces();
    [E, H, current] = first.onFaces('skin');
    expect_close(E, dipole_field(q.xyz, p));
    expect_close(H, exp(0.8i) / (6.4 * pi) * (1 + 1i / 0.8) * cross(q.normals, repmat(p, numel(q.x), 1)));
    expect_close(current, cross(q.normals, H));
    expect_close(first.current(), current);
end

function every_wave
    % Mie's series for a conductor, from the Riccati-Bessel function at k a = 0.8.
    l = 1:12;
    riccati = @(n) sqrt(0.4 * pi) * besselh(n + 0.5, 1, 0.8);
    slope = riccati(l - 1) - l .* riccati(l) / 0.8;
    a = real(slope) ./ slope;
    b = real(riccati(l)) ./ riccati(l);
    model = bead('conductor');
    expect_close(model.tMatrix(1), -diag(repmat([a(1), b(1)], 1, 3)));
    waves = {axibie.Load.planeWave([0, 0, 1], [2, 0, 0]), axibie.Load.planeWave([3, 0, 4], [4, 5i, -3])};
    expect_close(model.radarCrossSection(waves), pi * abs(sum((-1).^l .* (2 * l + 1) .* (a - b)))^2 * [1, 1]);

    lossy = bead('interface', 'permittivity', 6 + 1i, 'permeability', 1.5);
    T = lossy.tMatrix();
    assert(size(T, 1) == 2 * lossy.get('degree') * (lossy.get('degree') + 2));
    [extinction, scattering, absorbed] = lossy.averageCrossSections();
    expect_close([extinction, scattering], 2 * pi * [-real(trace(T)), norm(T, 'fro')^2]);
    expect_close(absorption(lossy.solve(waves)), [absorbed, absorbed]);
end

function mistakes
    model = bead('interface', 'permeability', 2);
    model.set('bead.refractive_index', 2 + 1i);
    expect_error('axibie:argument', @() model.set('bead.permittivity', 5 - 1i));
    expect_close([model.get('bead.permittivity'), model.get('bead.permeability')], [3 + 4i, 1]);
    expect_error('axibie:argument', @() bead('interface', 'refractive_index', -2));
    expect_error('axibie:argument', @() bead('interface', 'refractive_index', 2, 'permeability', 2));
    conductor = bead('conductor');
    for given = {axibie.Load.planeWave([0, 0, 1]), axibie.Load.planeWave([0, 0, 1], [1, 0, 1i]), ...
                 axibie.Load('skin', ones(1, 6)), axibie.Load('skin', @(p) p.z), 1}
        expect_error('axibie:argument', @() conductor.solve(given));
    end
    expect_error('axibie:argument', @() model.radarCrossSection(axibie.Load.dipole([0, 0, 3], [1, 0, 0])));
    expect_error('axibie:argument', @() model.tMatrix(0));
    expect_error('axibie:memory', @() model.tMatrix(1e6));
    expect_error('axibie:unsupported', @() tMatrix(axibie.Model('laplace')));
end
