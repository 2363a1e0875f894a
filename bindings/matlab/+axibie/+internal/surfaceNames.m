function names = surfaceNames(names)
    % A row of cells, from one name or several. An empty name is refused, since the gateway takes it for all surfaces.
    if isa(names, 'string')
        names = cellstr(names);
    elseif ~iscell(names)
        names = {names};
    end
    names = cellfun(@(name) axibie.internal.text(name, 'the name of a surface'), names(:).', 'UniformOutput', false);
    if isempty(names) || any(cellfun(@isempty, names))
        error('axibie:argument', 'surfaces must be given as one name or a cell array of names, none of them empty');
    end
end
