classdef Solver < axibie.internal.Problem
    % SOLVER  A problem, such as 'laplace-dirichlet-exterior', on some bodies.
    %   solver = axibie.Solver(problem, curve, ..., name, value, ...)
    %   solver.addBody(curve, origin, axis)      origin and axis may be left out
    %   solver.move(body, origin, axis)          places a body anew; axis may be left out
    %   solver.set(name, value, ...)             options, such as 'tolerance' or a complex 'wavenumber'
    %   solver.get(key), solver.get(key, body)   options and queries
    %   p = solver.grid()                        the points: x, y, z, r, nx, ny, nz, xyz, normals, weights, body, segment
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
    %   See also axibie.Curve, axibie.Load, axibie.Model, axibie.Solution.

    properties (Hidden, Transient, SetAccess = private)
        isComplex = false
        components = 1
    end

    methods
        function self = Solver(problem, varargin)
            problem = axibie.internal.text(problem, 'the problem');
            if axibie.internal.isModel(problem)
                error('axibie:key', '''%s'' is an axibie.Model; a solver takes a ready-made problem, such as ''%s''', ...
                      problem, [problem '-dirichlet-exterior']);
            end
            self.create(problem);
            self.isComplex = self.get('complex') == 1;
            self.components = self.get('components');
            isBody = cellfun(@(argument) isa(argument, 'axibie.Curve'), varargin);
            self.set(varargin{~isBody});
            for k = find(isBody)
                self.addBody(varargin{k});
            end
        end

        function addBody(self, curve, varargin)
            id = axibie.internal.curveId(curve, 'a body');
            [origin, axis] = axibie.internal.placement(varargin{:});
            self.call('add_body', id, origin, axis);
        end

        function move(self, body, varargin)
            body = axibie.internal.bodyNumbers(body, self.get('bodies'));
            [origin, axis] = axibie.internal.placement(varargin{:});
            self.call('move', sprintf('%d', axibie.internal.reals(body, 'body', 1) - 1), origin, axis);
        end

        function setKernel(self, kernel)
            axibie.internal.callable(kernel, 'the kernel');
            wanted = self.isComplex;  % a handle that held self would keep it alive for ever
            checked = @(values, n) axibie.internal.perPoint(values, 'the kernel''s values', n, wanted);
            packed = @(x, d, nx, ny) axibie.internal.pack(checked(kernel(x.', d.', nx.', ny.'), size(x, 2)), wanted);
            self.call('set_kernel');
            self.kernel = axibie.internal.guard(packed);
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

    methods (Access = private)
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
            solution = self.adopt(axibie.internal.SolutionHandle(results{1}, self.progress, self.kernel), results{2});
            notices = [notices; later];
        end

        function [solution, notices] = solveLoads(self, loads)
            [held, notices] = self.runLoads(loads, @(number, data) axibie.internal.loadTerms(self, number, data));
            solution = self.adopt(held, []);
        end

        function solution = adopt(self, held, densities)
            solution = axibie.Solution(held, struct('solver', self.id, 'setup', self.presentSetup(), ...
                                                    'densities', densities));
        end

        function stamp = presentSetup(self)
            results = self.call('stamp');
            stamp = results{1};
        end
    end
end
