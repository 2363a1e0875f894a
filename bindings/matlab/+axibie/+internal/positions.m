function [xyz, shape] = positions(what, x, y, z)
    % Points as 3-by-n, from an n-by-3 matrix or from x, y and z of one size, with the shape of their results.
    x = axibie.internal.numbers(x, what, false);
    if nargin == 2 && ismatrix(x) && size(x, 2) == 3
        xyz = x.';
        shape = size(x, 1);
    elseif nargin == 4
        y = axibie.internal.numbers(y, what, false);
        z = axibie.internal.numbers(z, what, false);
        coordinates = {x, y, z};
        sizes = cellfun(@size, coordinates(cellfun(@numel, coordinates) ~= 1), 'UniformOutput', false);
        if numel(sizes) > 1 && ~isequal(sizes{:})
            error('axibie:argument', 'x, y and z must be scalars or arrays of one size');
        end
        zero = zeros(size(x + y + z));
        xyz = [x(:) + zero(:), y(:) + zero(:), z(:) + zero(:)].';
        shape = size(zero);
        if iscolumn(zero)
            shape = numel(zero);
        end
    else
        error('axibie:argument', '%s must be an n-by-3 matrix, not of size %s; or pass x, y and z apart', ...
              what, mat2str(size(x)));
    end
end
