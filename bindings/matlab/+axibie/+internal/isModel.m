function result = isModel(problem)
    % Whether this is the name of a model, and not of a ready-made problem.
    result = any(strcmp(problem, {'laplace', 'helmholtz', 'stokes', 'maxwell'}));
end
