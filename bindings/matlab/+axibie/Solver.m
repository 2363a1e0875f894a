classdef Solver < handle
    % SOLVER  A problem, such as 'laplace-dirichlet-exterior', on some bodies.
    %   solver = axibie.Solver(problem, curve, ..., name, value, ...)
    %   solver.addBody(curve, origin, axis)      origin and axis may be left out
    %   solver.set(name, value, ...)             options, such as 'tolerance' or a complex 'wavenumber'
    %   solver.get(key), solver.get(key, body)   options and queries
    %   p = solver.grid()                        the points: x, y, z, nx, ny, nz, xyz, normals, weights, body, segment
    %   solution = solver.solve(data)
    %
    %   data is a function of p, a cell array of such functions, or a constant, and the grid is then refined until it
    %   meets the tolerance. Or it is a matrix with a column for each right-hand side on the present grid.
    %   A transmission problem takes {jump in u, jump in flux} from a function, or a points-by-2-by-n array.
    %
    %   solver.setKernel(@(x, difference, normalX, normalY) ...)   for custom problems; each argument is n-by-3
    %   solver.setProgress(@(phase, fraction) ...)                 an error in it cancels the work; [] removes it
    %   solver.setup(), changed = solver.refine(dataOrSolution), [smallest, largest] = solver.singularValues(mode)
    %   solver.writeVtk(path)
    %
    %   See also axibie.Curve, axibie.Solution.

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
            if isempty(progress)
                self.progress = [];
            else
                axibie.internal.callable(progress, 'progress');
                report = @(phase, fraction) axibie.internal.report(progress, phase, fraction);
                self.progress = axibie.internal.guard(report);
            end
        end

        function p = grid(self)
            results = self.call('grid');
            xyz = results{1}.';
            normals = results{2}.';
            labels = results{4} + 1;
            p = struct('x', xyz(:, 1), 'y', xyz(:, 2), 'z', xyz(:, 3), ...
                       'nx', normals(:, 1), 'ny', normals(:, 2), 'nz', normals(:, 3), 'xyz', xyz, ...
                       'normals', normals, 'weights', results{3}, 'body', labels(:, 1), 'segment', labels(:, 2));
        end

        function setup(self)
            self.call('setup');
        end

        function solution = solve(self, data)
            if iscell(data)
                [solution, notices] = self.solveFunctions(data);
            elseif isa(data, 'function_handle')
                [solution, notices] = self.solveFunction(data);
            elseif isscalar(data)
                [solution, notices] = self.solveFunction(@(p) data);
            else
                [solution, notices] = self.solveColumns(self.columns(data));
            end
            axibie.internal.warnOnce(notices);
        end

        function changed = refine(self, values)
            if ~isa(values, 'axibie.Solution')
                results = self.call('refine_data', self.columns(values));
            elseif values.solver.id == self.id
                results = self.call('refine_density', values.revision, values.packed);
            else
                error('axibie:argument', 'this solution belongs to another solver');
            end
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
                axibie.internal.call('solver', command, self.id, self.progress, self.kernel, varargin{:});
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
            solution = axibie.Solution(self, results{:});
            notices = [notices; later];
        end

        function [solution, notices] = solveFunction(self, fn)
            sample = @() axibie.internal.sample(self, {fn});
            [~, notices] = self.call('adapt', axibie.internal.guard(sample));
            [solution, later] = self.solveColumns(sample());
            notices = [notices; later];
        end

        function [solution, notices] = solveFunctions(self, functions)
            changed = true;
            while changed
                packed = axibie.internal.sample(self, functions);
                [results, notices] = self.call('refine_data', packed);
                changed = results{1};
                if ~changed
                    [solution, later] = self.solveColumns(packed);
                    notices = [notices; later]; %#ok<AGROW>
                end
                if ~changed && any(strcmp(notices(:, 1), 'axibie:unresolved'))
                    [results, later] = self.call('refine_density', solution.revision, solution.packed);
                    notices = [notices; later]; %#ok<AGROW>
                    changed = results{1};
                end
            end
        end
    end
end
