classdef Load
    % LOAD  One right-hand side, given body by body.
    %   load = axibie.Load(bodies, data, bodies, data, ...)
    %
    %   bodies is one number or several, from 1. data is a constant, or a function of the points of those bodies.
    %   The data are zero on a body that is not named.
    %
    %   See also axibie.Solver.

    properties (SetAccess = private)
        bodies = {}
        data = {}
    end

    methods
        function self = Load(varargin)
            if mod(nargin, 2) ~= 0
                error('axibie:argument', 'a load takes pairs of some bodies and their data');
            end
            self.bodies = cellfun(@(bodies) axibie.internal.bodyNumbers(bodies, Inf), varargin(1:2:end), ...
                                  'UniformOutput', false);
            self.data = varargin(2:2:end);
            named = sort([self.bodies{:}]);
            repeated = named(diff(named) == 0);
            if ~isempty(repeated)
                error('axibie:argument', 'this load names body %d twice', repeated(1));
            end
        end
    end
end
