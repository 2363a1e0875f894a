classdef Load
    % LOAD  One right-hand side: data by body or by surface, and sources.
    %   load = axibie.Load(bodies, data, bodies, data, ...)
    %
    %   bodies is one number or several, from 1; for a model it is the name of a surface, or a cell array of names.
    %   data is a constant, or a function of the points of those bodies. The data are zero on a body that is not named.
    %
    %   axibie.Load.pointSource(point, strength)   strength exp(ikR) / (4 pi a R); the strength is 1 if left out
    %   axibie.Load.uniformGradient(g)             u = g . x far away
    %   axibie.Load.planeWave(direction)           exp(ik d . x)
    %   a + b                                      the sources and data of both; data are those of the total field
    %
    %   See also axibie.Solver, axibie.Model.

    properties (SetAccess = private)
        bodies = {}
        data = {}
        sources = cell(2, 0)  % a column {kind; parameters} for each
    end

    methods (Static)
        function made = pointSource(point, strength)
            if nargin < 2
                strength = 1;
            end
            parameters = [axibie.internal.reals(point, 'the point', 3), ...
                          axibie.internal.reals(strength, 'the strength', 1)];
            made = withSource(axibie.Load(), 'point', parameters);
        end

        function made = uniformGradient(g)
            made = withSource(axibie.Load(), 'uniform', axibie.internal.reals(g, 'the gradient', 3));
        end

        function made = planeWave(direction)
            made = withSource(axibie.Load(), 'plane-wave', axibie.internal.reals(direction, 'the direction', 3));
        end
    end

    methods
        function self = Load(varargin)
            if mod(nargin, 2) ~= 0
                error('axibie:argument', 'a load takes pairs of some bodies and their data');
            end
            self.bodies = cellfun(@axibie.internal.numbersOrNames, varargin(1:2:end), 'UniformOutput', false);
            self.data = varargin(2:2:end);
            self.refuseRepeats();
        end

        function a = plus(a, b)
            if ~isa(a, 'axibie.Load') || ~isa(b, 'axibie.Load')
                error('axibie:argument', 'only an axibie.Load can be added to an axibie.Load');
            end
            a.bodies = [a.bodies, b.bodies];
            a.data = [a.data, b.data];
            a.sources = [a.sources, b.sources];
            a.refuseRepeats();
        end
    end

    methods (Hidden)
        function self = withSource(self, kind, parameters)
            self.sources(:, end + 1) = {kind; parameters};
        end

        function terms = sourceTerms(self, number)
            terms = [repmat({'source'; number}, 1, size(self.sources, 2)); self.sources];
        end
    end

    methods (Access = private)
        function refuseRepeats(self)
            isNames = cellfun(@iscell, self.bodies);
            if any(isNames) && ~all(isNames)
                error('axibie:argument', 'a load takes the numbers of bodies or the names of surfaces, but not both');
            end
            named = sort([self.bodies{:}]);
            if any(isNames)
                repeated = named(strcmp(named(1:end - 1), named(2:end)));
                if ~isempty(repeated)
                    error('axibie:argument', 'this load names the surface "%s" twice', repeated{1});
                end
            elseif any(diff(named) == 0)
                error('axibie:argument', 'this load names body %d twice', named(find(diff(named) == 0, 1)));
            end
        end
    end
end
