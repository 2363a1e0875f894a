function terms = modelTerms(model, number, given)
    % One load of a model as the gateway takes it: a column {kind; number; name; data} for each term.
    if ~isa(given, 'axibie.Load') || ~isscalar(given)
        error('axibie:argument', 'a model takes a load, such as axibie.Load(''rod'', 1), or a cell array of loads');
    end
    isComplex = model.get('complex') == 1;
    isFlow = axibie.internal.isFlow(model);
    isLight = axibie.internal.isLight(model);
    terms = sourceTerms(given, number, isFlow, isLight);
    if ~isempty(model.surfaces)
        terms(:, end + 1) = {'nothing'; number; model.surfaces{1}; []};  % a load that sets nothing still counts
    end
    for k = 1:numel(given.data)
        for name = axibie.internal.surfaceNames(given.bodies{k})
            if isFlow
                [value, sampler] = axibie.internal.flowData(given.data{k}, model.get([name{1} '.condition']));
            elseif isLight
                [value, sampler] = conductorData(given.data{k});
            else
                [value, sampler] = scalarData(given.data{k}, isComplex);
            end
            if ~isempty(value)
                terms(:, end + 1) = {'value'; number; name{1}; value}; %#ok<AGROW>
            end
            if ~isempty(sampler)
                terms(:, end + 1) = {'on_faces'; number; name{1}; sampler}; %#ok<AGROW>
            end
        end
    end
end

function [value, sampler] = conductorData(data)
    value = [];
    sampler = [];
    if isa(data, 'function_handle')
        sampler = axibie.internal.guard(@(xyz, normals) axibie.internal.sampleVectors(data, xyz, normals, true));
    else
        value = axibie.internal.pack(axibie.internal.amplitude(data, 'the field E on a conductor').', true);
    end
end

function [value, sampler] = scalarData(data, isComplex)
    value = [];
    sampler = [];
    if isa(data, 'function_handle')
        sampler = axibie.internal.guard(@(xyz, normals) axibie.internal.sampleFaces(data, xyz, normals, isComplex));
    else
        value = axibie.internal.pack(axibie.internal.perPoint(data, 'the data', 1, isComplex), isComplex);
    end
end
