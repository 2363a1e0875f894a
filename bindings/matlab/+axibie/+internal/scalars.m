function values = scalars(what, varargin)
    % A row of the arguments, each converted first: [int32(1), 0.5] would round.
    values = cellfun(@(value) axibie.internal.reals(value, what, 1), varargin);
end
