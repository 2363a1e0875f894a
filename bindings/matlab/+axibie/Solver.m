classdef Solver < handle
    % SOLVER  A problem, such as 'laplace-dirichlet-exterior', on some bodies.
    %   solver = axibie.Solver(problem, curve, ..., name, value, ...)
    %   solver.addBody(curve, origin, axis)      origin and axis may be left out
    %   solver.set(name, value, ...)             options, such as 'tolerance' or a complex 'wavenumber'
    %   solver.get(key), solver.get(key, body)   options and queries
    %   p = solver.grid()                        the points: x, y, z, nx, ny, nz, xyz, normals, weights, body, segment
    %   solution = solver.solve(data)
    %
    %   data is a function of p, a constant, an axibie.Load, or a cell array with one of these for each load, and the
    %   grid is then refined until it meets the tolerance. Or it is a matrix with a column for each load on the present
    %   grid.
    %   A transmission problem takes {jump in u, jump in flux} from a function, or a points-by-2-by-n array.
    %
    %   solver.setKernel(@(x, difference, normalX, normalY) ...)   for custom problems; each argument is n-by-3
    %   solver.setProgress(@(phase, fraction) ...)                 an error in it cancels the work; [] removes it
    %   solver.setup(), changed = solver.refine(dataOrSolution), [smallest, largest] = solver.singularValues(mode)
    %   solver.writeVtk(path)
    %
    %   See also axibie.Curve, axibie.Load, axibie.Solution.

    properties (Hidden, Transient, SetAccess = private)
        id = 0
        isComplex = false
        components = 1
        progress = []
        kernel = []
    end

    methods
        function self = Solver(problem, varargin)
            results = axibie.internal.call('solver', 'create', axibie.internal.text(problem, 'the problem'));
            self.id = results{1};
            self.progress = axibie.internal.Progress();
            self.isComplex = self.get('complex') == 1;
            self.components = self.get('components');
            isBody = cellfun(@(argument) isa(argument, 'axibie.Curve'), varargin);
            self.set(varargin{~isBody});
            for k = find(isBody)
                self.addBody(varargin{k});
            end
        end

        function delete(self)
            if self.id ~= 0
                axibie.internal.call('solver', 'destroy', self.id);
                self.id = 0;
            end
        end

        function addBody(self, curve, origin, axis)
            if ~isa(curve, 'axibie.Curve') || ~isscalar(curve)
                error('axibie:argument', 'a body must be one axibie.Curve, not of class %s', class(curve));
            end
            if nargin < 3
                origin = [0, 0, 0];
            end
            if nargin < 4
                axis = [0, 0, 1];
            end
            origin = axibie.internal.reals(origin, 'origin', 3);
            self.call('add_body', curve.id, origin, axibie.internal.reals(axis, 'axis', 3));
        end

        function set(self, varargin)
            if mod(numel(varargin), 2) ~= 0
                error('axibie:argument', 'options must come in pairs of a name and a value');
            end
            for k = 1:2:numel(varargin)
                self.setOne(axibie.internal.text(varargin{k}, 'an option''s name'), varargin{k + 1});
            end
        end

        function value = get(self, key, body)
            key = axibie.internal.text(key, 'the key');
            if nargin < 3
                results = self.call('get', key);
                value = results{1};
            else
                body = axibie.internal.reals(body, 'body', 1);
                if ~any(body == 1:self.get('bodies'))
                    error('axibie:argument', 'body must be from 1 to %d, not %g', self.get('bodies'), body);
                end
                results = self.call('get_body', body - 1, key);
                value = results{1} + strcmp(key, 'first_point');
            end
            if any(strcmp(key, {'wavenumber', 'inner_wavenumber'}))
                value = value + 1i * self.get([key '_imag']);
            end
        end

        function setKernel(self, kernel)
            axibie.internal.callable(kernel, 'the kernel');
            wanted = self.isComplex;  % a handle that held self would keep it alive for ever
            checked = @(values, n) axibie.internal.perPoint(values, 'the kernel''s values', n, wanted);
            packed = @(x, d, nx, ny) axibie.internal.pack(checked(kernel(x.', d.', nx.', ny.'), size(x, 2)), wanted);
            self.call('set_kernel');
            self.kernel = axibie.internal.guard(packed);
        end

        function setProgress(self, progress)
            replace(self.progress, progress);
        end

        function p = grid(self)
            results = self.call('grid');
            labels = results{4} + 1;
            p = axibie.internal.pointStruct(results{1}.', results{2}.', results{3}, labels(:, 1));
            p.segment = labels(:, 2);
        end

        function setup(self)
            self.call('setup');
        end

        function solution = solve(self, data)
            if iscell(data)
                [solution, notices] = self.solveLoads(data);
            elseif isscalar(data) || isa(data, 'axibie.Load')
                [solution, notices] = self.solveLoads({data});
            else
                [solution, notices] = self.solveColumns(self.columns(data));
            end
            axibie.internal.warnOnce(notices);
        end

        function changed = refine(self, values)
            if ~isa(values, 'axibie.Solution')
                packed = self.columns(values);
            elseif isempty(values.origin) || values.origin.solver ~= self.id
                error('axibie:argument', 'this solution is not one that this solver returned');
            elseif ~isequal(values.origin.setup, self.presentSetup())
                error('axibie:state', ['the solver''s grid, bodies or options have changed since this solution ' ...
                                       'was found, so it says nothing of the present grid']);
            else
                packed = values.origin.densities;
                if isempty(packed)
                    changed = false;  % solve has refined for it already
                    return
                end
            end
            results = self.call('refine', packed);
            changed = results{1} == 1;
        end

        function [smallest, largest] = singularValues(self, mode)
            results = self.call('singular_values', axibie.internal.reals(mode, 'mode', 1));
            [smallest, largest] = results{:};
        end

        function writeVtk(self, path)
            self.call('write_grid', axibie.internal.text(path, 'the path'));
        end
    end

    methods (Hidden)
        function varargout = call(self, command, varargin)
            [varargout{1:max(nargout, 1)}] = ...
                axibie.internal.call('solver', command, self.id, self.progress.guarded, self.kernel, varargin{:});
        end
    end

    methods (Access = private)
        function setOne(self, key, value)
            if any(strcmp(key, {'wavenumber', 'inner_wavenumber'}))
                value = axibie.internal.numbers(value, key, true);
                if ~isscalar(value) || ~isfinite(value) || real(value) < 0 || imag(value) < 0
                    error('axibie:argument', '%s must be one finite number, with neither part negative', key);
                end
                self.call('set_real', [key '_imag'], imag(value));
                self.call('set_real', key, real(value));
            elseif any(strcmp(key, {'wavenumber_imag', 'inner_wavenumber_imag'}))
                error('axibie:argument', 'give %s a complex value instead of setting %s', key(1:end - 5), key);
            elseif ischar(value) || isa(value, 'string')
                self.call('set_string', key, axibie.internal.text(value, key));
            else
                value = axibie.internal.reals(value, key, 1);
                if value == round(value) && abs(value) < 9e18
                    self.call('set_int', key, value);
                else
                    self.call('set_real', key, value);
                end
            end
        end

        function packed = columns(self, data)
            data = axibie.internal.numbers(data, 'the data', self.isComplex);
            points = self.get('points');
            if self.components == 1 && (size(data, 1) ~= points || ~ismatrix(data))
                error('axibie:argument', 'the data must be %d-by-n on the solver''s present grid, not of size %s', ...
                      points, mat2str(size(data)));
            elseif self.components > 1 && (size(data, 1) ~= points || size(data, 2) ~= 2 || ndims(data) > 3)
                error('axibie:argument', 'the data must be %d-by-2-by-n on the present grid, not of size %s', ...
                      points, mat2str(size(data)));
            end
            packed = axibie.internal.pack(reshape(data, points * self.components, []), self.isComplex);
        end

        function [solution, notices] = solveColumns(self, packed)
            [~, notices] = self.call('setup');
            [results, later] = self.call('solve', packed);
            solution = self.adopt(results{:});
            notices = [notices; later];
        end

        function [solution, notices] = solveLoads(self, loads)
            if isempty(loads)
                error('axibie:argument', 'a cell array of data must hold at least one load');
            end
            terms = cell(1, numel(loads));
            for k = 1:numel(loads)
                terms{k} = axibie.internal.loadTerms(self, k - 1, loads{k});
            end
            terms = [terms{:}];
            [results, notices] = self.call('run', terms{:});
            solution = self.adopt(results{1}, []);
        end

        function solution = adopt(self, id, densities)
            held = axibie.internal.SolutionHandle(id, self.progress, self.kernel);
            solution = axibie.Solution(held, struct('solver', self.id, 'setup', self.presentSetup(), ...
                                                    'densities', densities));
        end

        function stamp = presentSetup(self)
            results = self.call('stamp');
            stamp = results{1};
        end
    end
end
