function values = amplitude(values, what)
    % A row of three finite numbers, which may be complex.
    values = axibie.internal.numbers(values, what, true);
    if ~isvector(values) || numel(values) ~= 3 || ~all(isfinite(values))
        error('axibie:argument', '%s must be 3 finite numbers', what);
    end
    values = reshape(values, 1, 3);
end
