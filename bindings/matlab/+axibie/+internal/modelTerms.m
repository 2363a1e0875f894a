function terms = modelTerms(model, number, given)
    % One load of a model as the gateway takes it: a column {kind; number; name; data} for each term.
    if ~isa(given, 'axibie.Load') || ~isscalar(given)
        error('axibie:argument', 'a model takes a load, such as axibie.Load(''rod'', 1), or a cell array of loads');
    end
    isComplex = model.get('complex') == 1;
    terms = sourceTerms(given, number);
    if ~isempty(model.surfaces)
        terms(:, end + 1) = {'nothing'; number; model.surfaces{1}; []};  % a load that sets nothing still counts
    end
    for k = 1:numel(given.data)
        entry = given.data{k};
        if isa(entry, 'function_handle')
            kind = 'on_faces';
            data = axibie.internal.guard(@(xyz, normals) axibie.internal.sampleFaces(entry, xyz, normals, isComplex));
        else
            kind = 'value';
            data = axibie.internal.pack(axibie.internal.perPoint(entry, 'the data', 1, isComplex), isComplex);
        end
        for name = axibie.internal.surfaceNames(given.bodies{k})
            terms(:, end + 1) = {kind; number; name{1}; data}; %#ok<AGROW>
        end
    end
end
