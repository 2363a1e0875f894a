function p = pointStruct(xyz, normals, weights, body)
    % Points as data functions take them, with a row for each.
    p = struct('x', xyz(:, 1), 'y', xyz(:, 2), 'z', xyz(:, 3), ...
               'r', hypot(xyz(:, 1), xyz(:, 2)), ...
               'nx', normals(:, 1), 'ny', normals(:, 2), 'nz', normals(:, 3), ...
               'xyz', xyz, 'normals', normals);
    if nargin > 2
        p.weights = weights;
        p.body = body;
    end
end
