function packed = sample(solver, functions, bodies)
    % One right-hand side on the solver's present grid: each function on its bodies, or on all if it has none.
    p = solver.grid();
    values = zeros(numel(p.x), solver.components);
    for k = 1:numel(functions)
        own = p;
        rows = ':';
        if ~isempty(bodies{k})
            rows = ismember(p.body, bodies{k});
            own = structfun(@(column) column(rows, :), p, 'UniformOutput', false);
        end
        fn = functions{k};
        values(rows, :) = axibie.internal.dataColumns(solver, fn(own), numel(own.x));
    end
    packed = axibie.internal.pack(values(:), solver.isComplex);
end
