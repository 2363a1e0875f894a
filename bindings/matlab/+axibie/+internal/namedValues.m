function given = namedValues(pairs, known)
    % A struct from pairs of a name and a value.
    given = struct();
    for k = 1:2:numel(pairs)
        key = axibie.internal.text(pairs{k}, 'the name before a value');
        if ~any(strcmp(key, known))
            error('axibie:key', 'there is no setting ''%s'' here; there are: %s', key, strjoin(known, ', '));
        end
        given.(key) = pairs{k + 1};
    end
end
