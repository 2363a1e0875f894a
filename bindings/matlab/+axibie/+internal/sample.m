function packed = sample(solver, functions)
    % A column for each function, on the solver's present grid.
    p = solver.grid();
    points = numel(p.x);
    columns = zeros(points * solver.components, numel(functions));
    for k = 1:numel(functions)
        fn = axibie.internal.callable(functions{k}, 'each entry of a cell array of data');
        parts = fn(p);
        if solver.components == 1
            parts = {parts};
        elseif ~iscell(parts) && isequal(size(parts), [points, 2])
            parts = {parts(:, 1), parts(:, 2)};
        elseif ~iscell(parts) || numel(parts) ~= 2
            error('axibie:argument', 'the data of a transmission problem must be a pair: {jump in u, jump in flux}');
        end
        for j = 1:numel(parts)
            rows = (j - 1) * points + (1:points);
            columns(rows, k) = axibie.internal.perPoint(parts{j}, 'the data', points, solver.isComplex);
        end
    end
    packed = axibie.internal.pack(columns, solver.isComplex);
end
