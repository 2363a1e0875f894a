function values = reals(values, what, count)
    % A row of count real numbers.
    values = axibie.internal.numbers(values, what, false);
    if ~isvector(values) || numel(values) ~= count
        error('axibie:argument', '%s must be %d number(s), not of size %s', what, count, mat2str(size(values)));
    end
    values = reshape(values, 1, count);
end
