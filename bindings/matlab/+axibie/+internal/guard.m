function guarded = guard(fn)
    % A handle for the gateway to call: it returns what fn does, or false if fn raised an error.
    guarded = @(varargin) axibie.internal.attempt(fn, varargin{:});
end
