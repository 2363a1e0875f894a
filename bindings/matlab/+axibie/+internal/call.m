function [results, notices] = call(varargin)
    % Calls the gateway and raises its error. A warning is issued, unless the caller takes it as a row {id, message}.
    try
        [status, identifier, message, results] = axibie_mex(varargin{:});
    catch failure
        if exist('axibie_mex', 'file') ~= 3
            error('axibie:state', 'the MEX gateway has not been compiled: run axibie.build');
        end
        rethrow(failure);
    end
    notices = cell(0, 2);
    if status < 0
        failure = axibie.internal.heldError([]);
        if ~isempty(failure) && strcmp(identifier, 'axibie:cancelled')
            rethrow(failure);
        end
        error(identifier, '%s', message);
    elseif status > 0 && nargout > 1
        notices = {identifier, message};
    elseif status > 0
        warning(identifier, '%s', message);
    end
end
