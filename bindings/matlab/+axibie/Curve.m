classdef Curve < handle
    % CURVE  A generating curve in the half plane r >= 0, as segments joined end to end.
    %   It bounds a solid if it is a loop or has both ends on the axis, and is an open sheet otherwise.
    %   Each add method adds one segment and returns the curve.
    %
    %   axibie.Curve.sphere(radius), .spheroid(a, b), .torus(major, minor), .cylinder(radius, height)
    %   curve = axibie.Curve()
    %   curve.addLine(r0, z0, r1, z1)
    %   curve.addArc(rc, zc, a, b, t0, t1)    r = rc + a cos t, z = zc + b sin t
    %   curve.addFunction(fn, t0, t1)         fn(t) is [r, z, dr/dt, dz/dt]
    %   curve.addPoints(r, z, cornerAngle)    a spline, broken at sharper turns; 0 gives a polygon
    %   curve.addFile(path, columns)          a table; columns, like 'z,r' or 'z,d', may be left out
    %   curve.addPolygonFile(path, columns)   the same, with straight lines from row to row
    %   curve.close()                         joins the ends of a ring, or else caps those that are off the axis
    %   curve.convert(unit)                   rescales from the table's unit to another, like 'm' or 'in'
    %   curve.get(key)                        'segments', 'closed', 'area', 'volume' and so on
    %   [r, z, angles] = curve.corners()
    %   curve.toBytes(), axibie.Curve.fromBytes(bytes)

    properties (Hidden, Transient, SetAccess = private)
        id = 0
    end

    methods (Static)
        function curve = sphere(radius)
            if nargin < 1
                radius = 1;
            end
            curve = axibie.Curve.spheroid(radius, radius);
        end

        function curve = spheroid(a, b)
            curve = addArc(axibie.Curve(), 0, 0, a, b, -pi / 2, pi / 2);
        end

        function curve = torus(major, minor)
            curve = addArc(axibie.Curve(), major, 0, minor, minor, 0, 2 * pi);
        end

        function curve = cylinder(radius, height)
            top = axibie.internal.reals(height, 'the height', 1) / 2;
            if ~(top > 0)
                error('axibie:argument', 'the height must be positive, not %g', height);
            end
            curve = addLine(axibie.Curve(), 0, -top, radius, -top);
            curve.addLine(radius, -top, radius, top);
            curve.addLine(radius, top, 0, top);
        end

        function curve = fromBytes(bytes)
            curve = axibie.Curve();
            curve.call('from_bytes', axibie.internal.byteRow(bytes));
        end

        function curve = loadobj(saved)
            curve = axibie.Curve.fromBytes(saved.bytes);
        end
    end

    methods
        function self = Curve()
            results = axibie.internal.call('curve', 'create');
            self.id = results{1};
        end

        function delete(self)
            if self.id ~= 0
                self.call('destroy');
                self.id = 0;
            end
        end

        function self = addLine(self, r0, z0, r1, z1)
            self.call('line', axibie.internal.scalars('each argument of a line', r0, z0, r1, z1));
        end

        function self = addArc(self, rc, zc, a, b, t0, t1)
            self.call('arc', axibie.internal.scalars('each argument of an arc', rc, zc, a, b, t0, t1));
        end

        function self = addFunction(self, fn, t0, t1)
            axibie.internal.callable(fn, 'the curve');
            sample = @(t) axibie.internal.reals(fn(t), 'the curve function''s result [r, z, dr/dt, dz/dt]', 4);
            self.call('function', axibie.internal.guard(sample), axibie.internal.scalars('each of t0 and t1', t0, t1));
        end

        function self = addPoints(self, r, z, cornerAngle)
            r = axibie.internal.reals(r, 'r', length(r));
            z = axibie.internal.reals(z, 'z', length(r));
            self.call('points', r, z, axibie.internal.reals(cornerAngle, 'cornerAngle', 1));
        end

        function self = addFile(self, path, columns)
            if nargin < 3
                columns = '';
            end
            self.call('file', axibie.internal.text(path, 'the path'), axibie.internal.text(columns, 'columns'));
        end

        function self = addPolygonFile(self, path, columns)
            if nargin < 3
                columns = '';
            end
            self.call('polygon', axibie.internal.text(path, 'the path'), axibie.internal.text(columns, 'columns'));
        end

        function self = close(self)
            self.call('close');
        end

        function self = convert(self, unit)
            self.call('convert', axibie.internal.text(unit, 'the unit'));
        end

        function value = get(self, key)
            results = self.call('get', axibie.internal.text(key, 'the key'));
            value = results{1};
        end

        function [r, z, angles] = corners(self)
            results = self.call('corners');
            [r, z, angles] = results{:};
        end

        function bytes = toBytes(self)
            results = self.call('to_bytes');
            bytes = results{1};
        end

        function saved = saveobj(self)
            saved = struct('bytes', self.toBytes());
        end
    end

    methods (Access = private)
        function results = call(self, command, varargin)
            results = axibie.internal.call('curve', command, self.id, varargin{:});
        end
    end
end
