function result = isFlow(owner)
    % Whether this solver, model or solution is of Stokes flow.
    result = strcmp(owner.get('problem'), 'stokes');
end
