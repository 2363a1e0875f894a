function bodies = numbersOrNames(bodies)
    % A row of the numbers of bodies, or of cells with the names of surfaces.
    if ischar(bodies) || iscell(bodies) || isa(bodies, 'string')
        bodies = axibie.internal.surfaceNames(bodies);
    else
        bodies = axibie.internal.bodyNumbers(bodies, Inf);
    end
end
