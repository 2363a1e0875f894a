function result = isLight(owner)
    % Whether this solver, model or solution is of Maxwell's equations.
    result = strcmp(owner.get('problem'), 'maxwell');
end
