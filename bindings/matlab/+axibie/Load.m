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
    %   In a flow a constant is 3 or 6 numbers, and a function returns a row of 3 for each point. The data may also be a
    %   struct: of velocity and spin, or for a free body of force, torque and the function slip. Its sources are
    %   axibie.Load.pointForce(point, force)       a force on the fluid
    %   axibie.Load.uniformFlow(velocity)
    %   axibie.Load.linearFlow(G)                  u = G * x, for a column x
    %
    %   For light the data are E on a conductor: 3 numbers, or a function that returns a row of 3 for each point.
    %   axibie.Load.planeWave(direction, polarisation)   the polarisation is E at [0, 0, 0], and may be complex
    %   axibie.Load.dipole(point, moment)                and so may the moment
    %
    %   See also axibie.Solver, axibie.Model.

    properties (SetAccess = private)
        bodies = {}
        data = {}
        sources = cell(3, 0)  % a column {kind; parameters; isFlow} for each
    end

    methods (Static)
        function made = pointSource(point, strength)
            if nargin < 2
                strength = 1;
            end
            parameters = [axibie.internal.reals(point, 'the point', 3), ...
                          axibie.internal.reals(strength, 'the strength', 1)];
            made = withSource(axibie.Load(), 'point', parameters, false);
        end

        function made = uniformGradient(g)
            made = withSource(axibie.Load(), 'uniform', axibie.internal.reals(g, 'the gradient', 3), false);
        end

        function made = planeWave(direction, polarisation)
            parameters = axibie.internal.reals(direction, 'the direction', 3);
            if nargin > 1
                parameters = [parameters, axibie.internal.amplitude(polarisation, 'the polarisation')];
            end
            made = withSource(axibie.Load(), 'plane-wave', parameters, false);
        end

        function made = dipole(point, moment)
            parameters = [axibie.internal.reals(point, 'the point', 3), ...
                          axibie.internal.amplitude(moment, 'the moment')];
            made = withSource(axibie.Load(), 'dipole', parameters, false);
        end

        function made = pointForce(point, force)
            parameters = [axibie.internal.reals(point, 'the point', 3), axibie.internal.reals(force, 'the force', 3)];
            made = withSource(axibie.Load(), 'point', parameters, true);
        end

        function made = uniformFlow(velocity)
            made = withSource(axibie.Load(), 'uniform', axibie.internal.reals(velocity, 'the velocity', 3), true);
        end

        function made = linearFlow(G)
            G = axibie.internal.numbers(G, 'the gradient', false);
            if ~isequal(size(G), [3, 3])
                error('axibie:argument', 'the gradient must be of size [3 3], not %s', mat2str(size(G)));
            end
            % The library takes it row by row.
            made = withSource(axibie.Load(), 'linear', reshape(G.', 1, 9), true);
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
        function self = withSource(self, kind, parameters, isFlow)
            self.sources(:, end + 1) = {kind; parameters; isFlow};
        end

        function [realPart, imaginaryPart] = splitSources(self)
            % The data stay with the real part. A part that is mere rounding has no direction, so it is left out.
            realPart = self;
            realPart.sources = cell(3, 0);
            imaginaryPart = axibie.Load();
            for source = self.sources
                [kind, parameters, isFlow] = source{:};
                rounding = eps * norm(parameters(4:end));
                if isreal(parameters) || norm(real(parameters(4:6))) > rounding
                    realPart = withSource(realPart, kind, real(parameters), isFlow);
                end
                if norm(imag(parameters)) > rounding
                    own = [real(parameters(1:3)), imag(parameters(4:6))];
                    imaginaryPart = withSource(imaginaryPart, kind, own, isFlow);
                end
            end
        end

        function terms = sourceTerms(self, number, isFlow, isLight)
            % The library could not tell a uniform gradient from a uniform flow.
            if any([self.sources{3, :}] ~= isFlow)
                error('axibie:argument', ['pointForce, uniformFlow and linearFlow are the sources of the model ' ...
                                          '''stokes'', and of it alone']);
            end
            if any((cellfun(@numel, self.sources(2, :)) == 6 & ~isFlow) ~= isLight)
                error('axibie:argument', ['planeWave(direction, polarisation) and dipole are the sources of the ' ...
                                          'model ''maxwell'', and of it alone']);
            end
            terms = [repmat({'source'; number}, 1, size(self.sources, 2)); self.sources(1:2, :)];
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
