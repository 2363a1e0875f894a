function values = perPoint(values, what, count, isComplex)
    % What a callback returned, as a column: a value for each point, or one for all.
    values = axibie.internal.numbers(values, what, isComplex);
    if isscalar(values)
        values = repmat(values, count, 1);
    elseif ~isvector(values) || numel(values) ~= count
        error('axibie:argument', '%s must be one number or of size [%d 1], not %s', what, count, mat2str(size(values)));
    end
    values = values(:);
end
