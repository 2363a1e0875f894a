function values = dataColumns(solver, parts, points)
    % A constant, or what a data function returned, as a points-by-components matrix.
    if solver.components == 1
        parts = {parts};
    elseif ~iscell(parts) && isequal(size(parts), [points, 2])
        parts = {parts(:, 1), parts(:, 2)};
    elseif ~iscell(parts) || numel(parts) ~= 2
        error('axibie:argument', 'the data of a transmission problem must be a pair: {jump in u, jump in flux}');
    end
    values = zeros(points, numel(parts));
    for j = 1:numel(parts)
        values(:, j) = axibie.internal.perPoint(parts{j}, 'the data', points, solver.isComplex);
    end
end
