function expect_error(identifier, work)
    try
        work();
    catch failure
        assert(strcmp(failure.identifier, identifier), '%s gave %s: %s', func2str(work), failure.identifier, ...
               failure.message);
        return
    end
    error('%s did not raise %s', func2str(work), identifier);
end
