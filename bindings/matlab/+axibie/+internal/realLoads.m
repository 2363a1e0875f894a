function loads = realLoads(loads)
    % The library's sources are real. If any here is not, the real parts of all the loads precede their imaginary parts.
    if ~all(cellfun(@(one) isa(one, 'axibie.Load') && isscalar(one), loads(:)))
        return  % modelTerms refuses them
    end
    [loads, imaginary] = cellfun(@(one) splitSources(one), loads(:), 'UniformOutput', false);
    if ~all(cellfun(@(one) isempty(one.sources), imaginary))
        loads = [loads; imaginary];
    end
end
