function result = attempt(fn, varargin)
    % The body of a handle from axibie.internal.guard.
    try
        result = fn(varargin{:});
    catch failure
        axibie.internal.heldError(failure);
        result = false;
    end
end
