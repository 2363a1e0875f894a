function fn = callable(fn, what)
    % Refuses all but a function handle, since indexing an array would look like a call.
    if ~isa(fn, 'function_handle')
        error('axibie:argument', '%s must be a function handle, not of class %s', what, class(fn));
    end
end
