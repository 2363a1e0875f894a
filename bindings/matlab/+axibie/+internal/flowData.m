function [value, sampler] = flowData(data, condition)
    % A surface's data in a flow, as a row of numbers and a function for the gateway. Either may be empty.
    value = [];
    fn = [];
    if isa(data, 'function_handle')
        fn = data;
    elseif isstruct(data) && isscalar(data)
        [value, fn] = splitNamed(data, condition);
    else
        value = axibie.internal.numbers(data, 'the data', false);
        if ~isvector(value) || ~any(numel(value) == [3, 6])
            error('axibie:argument', 'the value of a flow must be 3 or 6 numbers, not of size %s', ...
                  mat2str(size(value)));
        end
    end
    sampler = [];
    if ~isempty(fn)
        sampler = axibie.internal.guard(@(xyz, normals) axibie.internal.sampleVectors(fn, xyz, normals, false));
    end
end

function [value, fn] = splitNamed(data, condition)
    constants = struct('velocity', {{'velocity', 'spin'}}, 'free', {{'force', 'torque'}}, 'interface', {{'force'}});
    functions = struct('velocity', 'velocity', 'free', 'slip', 'interface', 'force');
    value = zeros(1, 6);
    fn = [];
    for key = fieldnames(data).'
        entry = data.(key{1});
        place = find(strcmp(key{1}, constants.(condition)));
        isFunctionName = strcmp(key{1}, functions.(condition));
        if isFunctionName && isa(entry, 'function_handle')
            fn = entry;
        elseif ~isempty(place)
            value(3 * place - 2:3 * place) = axibie.internal.reals(entry, key{1}, 3);
        elseif isFunctionName
            error('axibie:argument', '%s must be a function of the points', key{1});
        else
            error('axibie:argument', 'the condition ''%s'' takes %s, not %s', condition, ...
                  strjoin(unique([constants.(condition), {functions.(condition)}]), ', '), key{1});
        end
    end
end
