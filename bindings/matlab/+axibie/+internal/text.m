function value = text(value, what)
    % A character row, from itself or from a string.
    if isa(value, 'string') && isscalar(value)
        value = char(value);
    end
    if ~ischar(value) || ~(isrow(value) || isempty(value)) || any(value == 0)
        error('axibie:argument', '%s must be one line of text', what);
    end
end
