classdef Solution
    % SOLUTION  What axibie.Solver.solve returns. It is valid until the solver's options, bodies or grid change.
    %   [u, gradient] = solution.field(points)   at any distance from the surface; NaN outside the domain
    %   F = solution.farField(directions)        F in u ~ F exp(ikR) / R
    %   [u, dudn] = solution.surface()           at the points of solver.grid()
    %   solution.flux()                          the integral of du/dn over each body
    %   solution.density()                       the unknown of a custom problem
    %   solution.select(k)                       some of several right-hand sides
    %   solution.writeVtk(path)
    %
    %   Points are an n-by-3 matrix, or three arrays x, y and z, whose size u then takes. The gradient is n-by-3.
    %   Several right-hand sides add a last dimension.
    %
    %   See also axibie.Solver.

    properties (Hidden, SetAccess = private)
        solver
        packed
        revision
    end

    methods
        function self = Solution(solver, packed, revision)
            self.solver = solver;
            self.packed = packed;
            self.revision = revision;
        end

        function [u, gradient] = field(self, varargin)
            [xyz, shape] = axibie.internal.positions('the targets', varargin{:});
            results = self.evaluate('field', xyz, double(nargout > 1));
            count = size(self.packed, 2);
            u = reshape(results{1}, [shape, count]);
            if nargout > 1
                gradient = permute(reshape(results{2}, 3, size(xyz, 2), count), [2, 1, 3]);
            end
        end

        function values = farField(self, varargin)
            [xyz, shape] = axibie.internal.positions('the directions', varargin{:});
            results = self.evaluate('far_field', xyz);
            values = reshape(results{1}, [shape, size(self.packed, 2)]);
        end

        function [u, dudn] = surface(self)
            results = self.evaluate('surface');
            [u, dudn] = results{:};
        end

        function fluxes = flux(self)
            results = self.evaluate('flux');
            fluxes = results{1};
        end

        function values = density(self)
            values = axibie.internal.unpack(self.packed, self.solver.isComplex);
        end

        function part = select(self, k)
            part = axibie.Solution(self.solver, self.packed(:, k), self.revision);
        end

        function writeVtk(self, path)
            self.evaluate('write_solution', axibie.internal.text(path, 'the path'));
        end
    end

    methods (Access = private)
        function results = evaluate(self, command, varargin)
            results = call(self.solver, command, self.revision, self.packed, varargin{:});
            for k = 1:numel(results)
                results{k} = axibie.internal.unpack(results{k}, self.solver.isComplex);
            end
        end
    end
end
