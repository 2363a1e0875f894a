function terms = loadTerms(solver, number, data)
    % One load as the gateway takes it: a column {kind; number; name; data} for each term. '' is every body.
    if ~isa(data, 'axibie.Load')
        bodies = {[]};
        data = {data};
        sources = cell(4, 0);
    elseif isscalar(data)
        count = solver.get('bodies');
        bodies = cellfun(@(named) axibie.internal.bodyNumbers(named, count), data.bodies, 'UniformOutput', false);
        sources = sourceTerms(data, number, false, false);
        data = data.data;
    else
        error('axibie:argument', 'several loads must come in a cell array');
    end

    terms = [{'value'; number; ''; zeros(1, solver.components)}, sources];
    isFunction = cellfun(@(entry) isa(entry, 'function_handle'), data);
    for k = 1:numel(data)
        if ~isFunction(k)
            value = axibie.internal.pack(axibie.internal.dataColumns(solver, data{k}, 1).', solver.isComplex).';
            if isempty(bodies{k})
                terms{4, 1} = value;
            end
            for body = bodies{k}
                terms(:, end + 1) = {'value'; number; sprintf('%d', body - 1); value}; %#ok<AGROW>
            end
        end
    end
    % The functions go in as one, on the whole grid, because only then may they ask for weights and labels.
    if any(isFunction)
        sampler = @() axibie.internal.sample(solver, data(isFunction), bodies(isFunction));
        terms(:, end + 1) = {'on_grid'; number; ''; axibie.internal.guard(sampler)};
    end
end
