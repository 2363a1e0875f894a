function value = raise_stop() %#ok<STOUT>
    error('mine:stop', 'stopped by the caller');
end
