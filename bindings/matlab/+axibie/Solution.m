classdef Solution
    % SOLUTION  What the solve of a solver or a model returns. Its results never change, and it outlives them.
    %   [u, gradient] = solution.field(points)   at any distance from the surface; NaN outside the domain
    %   solution.gradient(points)
    %   solution.scattered(points)               u less the free fields of the sources
    %   F = solution.farField(directions)        F in scattered u ~ F exp(ikR) / R
    %
    %   Points are an n-by-3 matrix, or three arrays x, y and z, whose size u then takes. The gradient is n-by-3.
    %   Several loads, or right-hand sides, add a last dimension to every result.
    %
    %   These give a row for each body, or for those named, as in solution.charge(2):
    %   solution.charge(), .flux(), .mean(), .force(), [peak, place] = solution.peakGradient()
    %
    %   A model's solution takes a name, or a cell array of names, in place of numbers; solution.surfaces() lists them.
    %
    %   solution.dipole(bodies)                           of all together, or a row for each that is named
    %   solution.extinction(), solution.scattering()      the cross sections, for loads of one plane wave each
    %   solution.absorption()                             their difference
    %
    %   p = solution.faces(bodies)                        points on each side that meets a field; bodies may be left out
    %   [u, dudn, gradient] = solution.onFaces(bodies)    at those points
    %   p = solution.grid()                               the solver's points, as they were
    %   [u, dudn] = solution.surface()                    at those points
    %   solution.density()                                the unknown of a custom problem
    %
    %   A flow has these, and its scattered is a velocity:
    %   solution.velocity(points), .pressure(points)      n-by-3; as u
    %   solution.stress(points)                           3-by-3-by-n
    %   solution.force(names), .torque(names)             of the fluid, about each surface's origin
    %   solution.motion(names)                            a row [velocity, spin] for each free surface
    %   solution.traction(names)                          at the points of faces
    %   [velocity, pressure, stress] = solution.onFaces(names)
    %
    %   Light has these, and its scattered and farField are those of E. Each is n-by-3:
    %   solution.electric(points), .magnetic(points)      H has the unit of E
    %   solution.current(names)                           n x H at the points of faces
    %   [E, H, current] = solution.onFaces(names)
    %
    %   a + b, a - b, -a, 2 * a, a / 2           load by load
    %   solution.select(k)                       some of the loads
    %   solution.combine(weights)                one load, the weighted sum of all
    %   axibie.Solution.merge({share, ...})      the whole, from the shares of a mode split
    %
    %   solution.get(key)                        'loads', 'error_estimate', 'warning', 'summary' and so on
    %   solution.set(name, value, ...)           'threads' and 'surface_margin'
    %   solution.setProgress(progress)           in place of its solver's
    %   solution.save(path), axibie.Solution.load(path), solution.toBytes(), axibie.Solution.fromBytes(bytes)
    %   solution.writeVtk(path)
    %
    %   See also axibie.Solver, axibie.Model.

    properties (Hidden, Transient, SetAccess = private)
        held = []
        % For axibie.Solver.refine: the solver and the set-up that it came from, and for a matrix of data the densities.
        origin = []
    end

    methods (Static)
        function solution = load(path)
            solution = axibie.Solution.restore('load', axibie.internal.text(path, 'the path'));
        end

        function solution = fromBytes(bytes)
            solution = axibie.Solution.restore('from_bytes', axibie.internal.byteRow(bytes));
        end

        function solution = loadobj(saved)
            solution = axibie.Solution.fromBytes(saved.bytes);
        end

        function whole = merge(shares)
            if ~iscell(shares) || isempty(shares) || ~all(cellfun(@(share) isa(share, 'axibie.Solution'), shares(:)))
                error('axibie:argument', 'the shares must be a cell array of solutions');
            end
            ids = zeros(1, numel(shares));
            for k = 1:numel(shares)
                ids(k) = shares{k}.held.id;
            end
            whole = derive(shares{1}, 'merge', ids);
        end
    end

    methods (Static, Access = private)
        function solution = restore(command, source)
            [results, notices] = axibie.internal.call('solution', command, source);
            solution = axibie.Solution(axibie.internal.SolutionHandle(results{1}, axibie.internal.Progress(), []), []);
            axibie.internal.warnOnce(notices);
        end
    end

    methods
        function self = Solution(held, origin)
            if nargin ~= 2 || ~isa(held, 'axibie.internal.SolutionHandle')
                error('axibie:argument', 'a solution comes from axibie.Solver.solve or axibie.Solution.load');
            end
            self.held = held;
            self.origin = origin;
        end

        function [u, slopes] = field(self, varargin)
            [xyz, shape] = axibie.internal.positions('the targets', varargin{:});
            [u, notices] = self.atTargets('field', xyz, 1);
            u = reshape(u, [shape, self.held.loads]);
            if nargout > 1
                % The warning about a gradient covers that about the value.
                [slopes, notices] = self.atTargets('gradient', xyz, 3);
            end
            axibie.internal.warnOnce(notices);
        end

        function slopes = gradient(self, varargin)
            slopes = self.rowsAt('gradient', 3, varargin{:});
        end

        function values = scattered(self, varargin)
            if axibie.internal.isFlow(self) || axibie.internal.isLight(self)
                values = self.rowsAt('scattered', 3, varargin{:});
            else
                values = self.scalarsAt('scattered', 'the targets', varargin{:});
            end
        end

        function values = velocity(self, varargin)
            values = self.rowsAt('velocity', 3, varargin{:});
        end

        function values = pressure(self, varargin)
            values = self.scalarsAt('pressure', 'the targets', varargin{:});
        end

        function values = stress(self, varargin)
            values = axibie.internal.tensorPages(self.rowsAt('stress', 9, varargin{:}));
        end

        function values = electric(self, varargin)
            values = self.rowsAt('electric', 3, varargin{:});
        end

        function values = magnetic(self, varargin)
            values = self.rowsAt('magnetic', 3, varargin{:});
        end

        function values = farField(self, varargin)
            if axibie.internal.isLight(self)
                values = self.rowsAt('far-field', 3, varargin{:});
            else
                values = self.scalarsAt('far-field', 'the directions', varargin{:});
            end
        end

        function names = surfaces(self)
            names = regexp(self.get('surfaces'), '\n', 'split');
        end

        function values = charge(self, varargin)
            if nargin == 1 && axibie.internal.isModel(self.get('problem'))
                varargin = {self.surfaces()};  % with the plane, which has no other total
            end
            values = self.total('charge', 1, varargin{:});
        end

        function values = flux(self, varargin)
            values = self.total('flux', 1, varargin{:});
        end

        function values = mean(self, varargin)
            values = self.total('mean', 1, varargin{:});
        end

        function values = force(self, varargin)
            values = self.total('force', 3, varargin{:});
        end

        function values = torque(self, varargin)
            values = self.total('torque', 3, varargin{:});
        end

        function values = motion(self, varargin)
            values = self.total('motion', 6, varargin{:});
        end

        function [peak, place] = peakGradient(self, varargin)
            [values, notices] = self.collect('peak-gradient', self.names(varargin{:}), 4, self.held.loads, false);
            peak = reshape(values(:, 1, :), [], self.held.loads);
            place = values(:, 2:4, :);
            axibie.internal.warnOnce(notices);
        end

        function values = dipole(self, varargin)
            names = {''};
            if nargin > 1
                names = self.names(varargin{:});
            end
            [values, notices] = self.onSurfaces('dipole', names, 3);
            axibie.internal.warnOnce(notices);
        end

        function values = extinction(self)
            values = self.crossSection('extinction');
        end

        function values = scattering(self)
            values = self.crossSection('scattering');
        end

        function values = absorption(self)
            values = self.extinction() - self.scattering();
        end

        function p = faces(self, varargin)
            names = self.names(varargin{:});
            weights = cellfun(@(name) self.geometry('weights', {name}, 1), names, 'UniformOutput', false);
            [~, numbers] = ismember(names, self.surfaces());
            body = cellfun(@(number, own) repmat(number, size(own)), num2cell(numbers), weights, ...
                           'UniformOutput', false);
            p = axibie.internal.pointStruct(self.geometry('points', names, 3), self.geometry('normals', names, 3), ...
                                            vertcat(weights{:}), vertcat(body{:}));
        end

        function varargout = onFaces(self, varargin)
            names = self.names(varargin{:});
            quantities = {'field', 1; 'normal-derivative', 1; 'gradient', 3};
            if axibie.internal.isFlow(self)
                quantities = {'velocity', 3; 'pressure', 1; 'stress', 9};
            elseif axibie.internal.isLight(self)
                quantities = {'electric', 3; 'magnetic', 3; 'current', 3};
            end
            varargout = cell(1, min(max(nargout, 1), 3));
            for k = 1:numel(varargout)
                [varargout{k}, notices] = self.onSurfaces(quantities{k, 1}, names, quantities{k, 2});
                if quantities{k, 2} == 9
                    varargout{k} = axibie.internal.tensorPages(varargout{k});
                end
            end
            axibie.internal.warnOnce(notices);
        end

        function values = traction(self, varargin)
            [values, notices] = self.onSurfaces('traction', self.names(varargin{:}), 3);
            axibie.internal.warnOnce(notices);
        end

        function values = current(self, varargin)
            [values, notices] = self.onSurfaces('current', self.names(varargin{:}), 3);
            axibie.internal.warnOnce(notices);
        end

        function p = grid(self)
            column = @(name, components) self.geometry(['grid-' name], {''}, components);
            p = axibie.internal.pointStruct(column('points', 3), column('normals', 3), column('weights', 1), ...
                                            column('body', 1) + 1);
            p.segment = column('segment', 1) + 1;
        end

        function [u, dudn] = surface(self)
            [dudn, notices] = self.onSurfaces('grid-normal-derivative', {''}, 1);
            u = self.onSurfaces('grid-field', {''}, 1);
            axibie.internal.warnOnce(notices);
        end

        function values = density(self)
            unknowns = self.get('unknowns');
            if ~isempty(self.origin) && ~isempty(self.origin.densities)
                values = axibie.internal.unpack(self.origin.densities, self.held.isComplex);
            elseif unknowns > 1 && ~isempty(strfind(self.get('problem'), 'neumann'))
                % Two layers do not fit the shape of the data, so as in axibie_solve the data stand for them.
                values = self.onSurfaces('grid-normal-derivative', {''}, 1);
            else
                values = reshape(self.onSurfaces('density', {''}, unknowns), [], self.held.loads);
            end
        end

        function part = select(self, k)
            loads = 1:self.held.loads;
            try
                loads = reshape(loads(k), 1, []);
            catch
                error('axibie:argument', 'select takes numbers of loads from 1 to %d, or a mask', self.held.loads);
            end
            part = self.derive('select', loads - 1);
            part.origin = self.origin;
            if ~isempty(self.origin) && ~isempty(self.origin.densities)
                part.origin.densities = self.origin.densities(:, loads);
            end
        end

        function result = combine(self, weights)
            weights = axibie.internal.numbers(weights, 'the weights', self.held.isComplex);
            if ~isvector(weights) || numel(weights) ~= self.held.loads
                error('axibie:argument', 'the weights must be %d number(s), one for each load, not of size %s', ...
                      self.held.loads, mat2str(size(weights)));
            end
            result = self.derive('combine', axibie.internal.pack(weights(:), self.held.isComplex).');
        end

        function result = plus(a, b)
            if ~isa(a, 'axibie.Solution') || ~isa(b, 'axibie.Solution')
                error('axibie:argument', 'only a solution can be added to a solution, or subtracted from one');
            end
            result = derive(a, 'add', b.held.id);
        end

        function result = minus(a, b)
            result = plus(a, -b);
        end

        function result = uminus(self)
            result = mtimes(self, -1);
        end

        function self = uplus(self)
        end

        function result = mtimes(a, b)
            if isa(a, 'axibie.Solution')
                result = scale(a, checkedFactor(a, b));
            else
                result = scale(b, checkedFactor(b, a));
            end
        end

        function result = times(a, b)
            result = mtimes(a, b);
        end

        function result = mrdivide(a, b)
            if isa(b, 'axibie.Solution') || checkedFactor(a, b) == 0
                error('axibie:argument', 'a solution can be divided only by a number that is not zero');
            end
            result = scale(a, 1 / checkedFactor(a, b));
        end

        function result = rdivide(a, b)
            result = mrdivide(a, b);
        end

        function value = get(self, key)
            value = query(self.held, axibie.internal.text(key, 'the key'));
        end

        function set(self, varargin)
            if mod(numel(varargin), 2) ~= 0
                error('axibie:argument', 'settings must come in pairs of a name and a value');
            end
            for k = 1:2:numel(varargin)
                key = axibie.internal.text(varargin{k}, 'a setting''s name');
                call(self.held, 'set', key, axibie.internal.reals(varargin{k + 1}, key, 1));
            end
        end

        function setProgress(self, progress)
            own = axibie.internal.Progress();
            own.replace(progress);
            shared = self.held;
            shared.progress = own;
        end

        function disp(self)
            if isscalar(self)
                fprintf('  axibie.Solution: %s\n', self.get('summary'));
                if axibie.internal.isModel(self.get('problem'))
                    fprintf('  surfaces: %s\n', strjoin(self.surfaces(), ', '));
                end
            else
                fprintf('  %d axibie.Solution objects\n', numel(self));
            end
        end

        function save(self, path)
            call(self.held, 'save', axibie.internal.text(path, 'the path'));
        end

        function bytes = toBytes(self)
            results = call(self.held, 'to_bytes');
            bytes = results{1};
        end

        function saved = saveobj(self)
            saved = struct('bytes', self.toBytes());
        end

        function writeVtk(self, path)
            if self.held.loads ~= 1
                error('axibie:argument', 'a file holds one right-hand side: use select(k) first');
            end
            call(self.held, 'write_vtk', axibie.internal.text(path, 'the path'));
        end
    end

    methods (Access = private)
        function result = derive(self, command, argument)
            results = call(self.held, command, argument);
            made = axibie.internal.SolutionHandle(results{1}, self.held.progress, self.held.kernel);
            result = axibie.Solution(made, []);
        end

        function value = checkedFactor(self, value)
            value = axibie.internal.numbers(value, 'the factor of a solution', self.held.isComplex);
            if ~isscalar(value)
                error('axibie:argument', 'a factor must be one number; combine takes one for each load');
            end
        end

        function result = scale(self, value)
            result = self.derive('scale', axibie.internal.pack(value, self.held.isComplex).');
        end

        function [values, notices] = atTargets(self, quantity, xyz, components)
            [results, notices] = call(self.held, 'evaluate', quantity, xyz);
            values = axibie.internal.unpack(results{1}, self.held.isComplex);
            values = permute(reshape(values, components, size(xyz, 2), self.held.loads), [2, 1, 3]);
        end

        function values = rowsAt(self, quantity, components, varargin)
            xyz = axibie.internal.positions('the targets', varargin{:});
            [values, notices] = self.atTargets(quantity, xyz, components);
            axibie.internal.warnOnce(notices);
        end

        function values = scalarsAt(self, quantity, what, varargin)
            [xyz, shape] = axibie.internal.positions(what, varargin{:});
            [values, notices] = self.atTargets(quantity, xyz, 1);
            values = reshape(values, [shape, self.held.loads]);
            axibie.internal.warnOnce(notices);
        end

        function values = crossSection(self, quantity)
            [values, notices] = self.collect(quantity, {''}, 1, self.held.loads, false);
            values = reshape(values, 1, []);
            axibie.internal.warnOnce(notices);
        end

        function chosen = names(self, bodies)
            chosen = self.surfaces();
            isModel = axibie.internal.isModel(self.get('problem'));
            if nargin < 2
                chosen = chosen(1:end - (isModel && isPlane(self.held, chosen{end})));
            elseif isModel && ~isnumeric(bodies)
                chosen = axibie.internal.surfaceNames(bodies);
            else
                chosen = chosen(axibie.internal.bodyNumbers(bodies, numel(chosen)));
            end
        end

        function [values, notices] = collect(self, quantity, names, components, loads, isComplex)
            % Rows-by-components-by-loads, surface after surface. The name '' stands for all together.
            parts = cell(size(names));
            notices = cell(0, 2);
            for k = 1:numel(names)
                [results, later] = call(self.held, 'quantity', quantity, names{k});
                parts{k} = reshape(axibie.internal.unpack(results{1}, isComplex), components, [], loads);
                notices = [notices; later]; %#ok<AGROW>
            end
            values = permute(cat(2, parts{:}), [2, 1, 3]);
        end

        function values = geometry(self, quantity, names, components)
            values = self.collect(quantity, names, components, 1, false);
        end

        function [values, notices] = onSurfaces(self, quantity, names, components)
            [values, notices] = self.collect(quantity, names, components, self.held.loads, self.held.isComplex);
            if components == 1
                values = reshape(values, [], self.held.loads);
            end
        end

        function values = total(self, quantity, components, varargin)
            [values, notices] = self.onSurfaces(quantity, self.names(varargin{:}), components);
            axibie.internal.warnOnce(notices);
        end
    end
end
