function values = numbers(values, what, isComplex)
    % A full array of doubles.
    if ~isnumeric(values) && ~islogical(values)
        error('axibie:argument', '%s must be numbers, not of class %s', what, class(values));
    end
    if ~isComplex && ~isreal(values)
        error('axibie:argument', '%s must be real, not complex', what);
    end
    values = full(double(values));
end
