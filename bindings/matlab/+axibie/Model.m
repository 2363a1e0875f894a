classdef Model < axibie.internal.Problem
    % MODEL  Named surfaces that divide space into regions, for 'laplace', 'helmholtz', 'stokes' or 'maxwell'.
    %   model = axibie.Model(equation, name, value, ...)
    %   model.surface(name, curve, condition, name, value, ...)   with 'origin', 'axis' and 'robin'
    %   model.plane(name, z, condition)                           'dirichlet' or 'neumann', with no data
    %   model.region(name, point, name, value, ...)               with 'coefficient', 'wavenumber' or 'viscosity'
    %   solution = model.solve(loads)                             an axibie.Load, or a cell array of them
    %
    %   The condition of a surface is 'interface' (if left out), 'dirichlet', 'neumann', 'robin' or 'floating'.
    %   In a flow it is 'interface', 'velocity' or 'free', and for light 'interface' or 'conductor'.
    %   Only named regions hold a field. Without a point [x, y, z], the region is the unbounded one.
    %   A load's function takes the points of each face: x, y, z, r, nx, ny, nz, xyz and normals.
    %
    %   model.set(name, value, ...), model.get(key)   options, queries, and properties such as 'glass.coefficient'
    %   model.move(name, origin, axis)                places a surface anew; axis may be left out
    %   model.setProgress(@(phase, fraction) ...)
    %
    %   R = model.resistance(names)   [force; torque] = R * [velocity; spin], for the outside forces in a flow
    %   M = model.mobility(names)     its inverse
    %   Each surface has six rows and columns, about its own origin. Without names they are all the model's, in the
    %   order in which they were added. Other surfaces keep their conditions.
    %
    %   For light a region takes 'permittivity' and 'permeability', or else a 'refractive_index'.
    %   model.radarCrossSection(waves)                a row, for one axibie.Load.planeWave or a cell array of them
    %   [extinction, scattering, absorption] = model.averageCrossSections()   over all orientations
    %   T = model.tMatrix(degree)                     the degree is model.get('degree') if left out
    %
    %   See also axibie.Curve, axibie.Load, axibie.Solution.

    properties (Transient, SetAccess = private)
        surfaces = {}
        regions = {}
    end

    methods
        function self = Model(equation, varargin)
            equation = axibie.internal.text(equation, 'the equation');
            if ~axibie.internal.isModel(equation)
                error('axibie:argument', ['a model is ''laplace'', ''helmholtz'', ''stokes'' or ''maxwell'', ' ...
                                          'not ''%s''; axibie.Solver has the other problems'], equation);
            end
            self.create(equation);
            self.set(varargin{:});
        end

        function surface(self, name, curve, varargin)
            id = axibie.internal.curveId(curve, 'a surface');
            if mod(numel(varargin), 2) ~= 0
                varargin = [{'condition'}, varargin];
            end
            given = axibie.internal.namedValues(varargin, {'condition', 'robin', 'origin', 'axis'});
            if isfield(given, 'robin') && ~isfield(given, 'condition')
                given.condition = 'robin';
            elseif isfield(given, 'robin') && ~strcmp(given.condition, 'robin')
                error('axibie:argument', '''robin'' is the factor of the condition ''robin'', and of no other');
            end
            place = struct('origin', [0, 0, 0], 'axis', [0, 0, 1]);
            for key = {'origin', 'axis'}
                if isfield(given, key{1})
                    place.(key{1}) = axibie.internal.reals(given.(key{1}), key{1}, 3);
                    given = rmfield(given, key{1});
                end
            end
            self.surfaces = self.add(self.surfaces, name, given, 'add_surface', id, place.origin, place.axis);
        end

        function plane(self, name, z, condition)
            given = struct('condition', axibie.internal.text(condition, 'the condition'));
            self.surfaces = self.add(self.surfaces, name, given, 'add_plane', axibie.internal.reals(z, 'z', 1));
        end

        function region(self, name, varargin)
            point = {};
            if mod(numel(varargin), 2) ~= 0
                point = {axibie.internal.reals(varargin{1}, 'the point [x, y, z]', 3)};
            end
            given = axibie.internal.namedValues(varargin(1 + numel(point):end), ...
                                                {'coefficient', 'wavenumber', 'viscosity', 'permittivity', ...
                                                 'permeability', 'refractive_index'});
            if isfield(given, 'refractive_index') && any(isfield(given, {'permittivity', 'permeability'}))
                error('axibie:argument', ['give a region a refractive_index, or its permittivity and ' ...
                                          'permeability, but not both']);
            end
            self.regions = self.add(self.regions, name, given, 'add_region', point{:});
        end

        function move(self, name, varargin)
            [origin, axis] = axibie.internal.placement(varargin{:});
            self.call('move', axibie.internal.text(name, 'the name'), origin, axis);
        end

        function solution = solve(self, loads)
            if ~iscell(loads)
                loads = {loads};
            end
            count = numel(loads);
            if axibie.internal.isLight(self)
                loads = axibie.internal.realLoads(loads);
            end
            [held, notices] = self.runLoads(loads, @(number, one) axibie.internal.modelTerms(self, number, one));
            solution = axibie.Solution(held, []);
            if numel(loads) > count
                solution = solution.select(1:count) + 1i * solution.select(count + 1:2 * count);
            end
            axibie.internal.warnOnce(notices);
        end

        function matrix = resistance(self, varargin)
            [solution, names] = self.solveUnitLoads('velocity', varargin{:});
            rows = -[solution.force(names), solution.torque(names)];
            matrix = reshape(permute(rows, [2, 1, 3]), 6 * numel(names), []);
        end

        function matrix = mobility(self, varargin)
            [solution, names] = self.solveUnitLoads('free', varargin{:});
            matrix = reshape(permute(solution.motion(names), [2, 1, 3]), 6 * numel(names), []);
        end

        function areas = radarCrossSection(self, waves)
            self.requireLight('a radar cross section');
            if ~iscell(waves)
                waves = {waves};
            end
            isWave = @(one) isa(one, 'axibie.Load') && isscalar(one) && isempty(one.data) && ...
                            isequal(one.sources(1, :), {'plane-wave'});
            if ~all(cellfun(isWave, waves(:)))
                error('axibie:argument', 'a radar cross section is that of a planeWave, or of each in a cell array');
            end
            solution = self.solve(waves);
            solution.scattering();  % which refuses a medium that has no cross sections
            areas = zeros(1, numel(waves));
            for k = 1:numel(waves)
                parameters = waves{k}.sources{2};
                pattern = farField(solution.select(k), -real(parameters(1:3)));
                areas(k) = 4 * pi * (norm(pattern) / norm(parameters(4:6)))^2;
            end
        end

        function [extinction, scattering, absorption] = averageCrossSections(self)
            results = self.call('average_cross_sections');
            [extinction, scattering] = results{:};
            absorption = extinction - scattering;
        end

        function matrix = tMatrix(self, degree)
            self.requireLight('a T-matrix');
            if nargin < 2
                degree = self.get('degree');
            end
            results = self.call('t_matrix', axibie.internal.reals(degree, 'the degree', 1));
            matrix = axibie.internal.unpack(results{1}, true);
        end

        function disp(self)
            fprintf('  axibie.Model: %s\n', self.get('problem'));
            for name = self.surfaces
                fprintf('  surface %s: %s\n', name{1}, self.get([name{1} '.condition']));
            end
            property = 'coefficient';
            if axibie.internal.isFlow(self)
                property = 'viscosity';
            elseif axibie.internal.isLight(self)
                property = 'permittivity';
            end
            for name = self.regions
                fprintf('  region %s: %s %s\n', name{1}, property, num2str(self.get([name{1} '.' property])));
            end
        end
    end

    methods (Access = private)
        function requireLight(self, what)
            if ~axibie.internal.isLight(self)
                error('axibie:unsupported', 'only the model ''maxwell'' has %s', what);
            end
        end

        function [solution, names] = solveUnitLoads(self, condition, names)
            % Six loads for each surface, under a condition that it has only for this run.
            if ~axibie.internal.isFlow(self)
                error('axibie:unsupported', 'only the model ''stokes'' has a resistance and a mobility');
            elseif nargin < 3
                names = self.surfaces;
            end
            names = axibie.internal.surfaceNames(names);
            if numel(unique(names)) < numel(names)
                error('axibie:argument', 'each surface must be named once');
            end
            keys = cellfun(@(name) [name '.condition'], names, 'UniformOutput', false);
            before = [keys; cellfun(@(key) self.get(key), keys, 'UniformOutput', false)];
            restore = onCleanup(@() self.set(before{:}));
            loads = cell(6, numel(names));
            for k = 1:numel(names)
                self.set(keys{k}, condition);
                for row = 1:6
                    loads{row, k} = axibie.Load(names{k}, (1:6) == row);
                end
            end
            solution = self.solve(loads(:));
        end

        function names = add(self, names, name, given, command, varargin)
            name = axibie.internal.text(name, 'the name');
            keys = cellfun(@(key) [name '.' key], fieldnames(given), 'UniformOutput', false);
            settings = [keys, struct2cell(given)].';
            % Nothing can be taken out of a model, so an empty one shows first whether the properties are refused.
            trial = axibie.Model(self.get('problem'));
            trial.call(command, name, varargin{:});
            trial.set(settings{:});
            self.call(command, name, varargin{:});
            self.set(settings{:});
            if ~any(strcmp(name, names))
                names{end + 1} = name;
            end
        end
    end
end
