function [origin, axis] = placement(origin, axis)
    % Where a curve's origin and z axis go. The axis, or both, may be left out.
    if nargin < 1
        origin = [0, 0, 0];
    end
    if nargin < 2
        axis = [0, 0, 1];
    end
    origin = axibie.internal.reals(origin, 'origin', 3);
    axis = axibie.internal.reals(axis, 'axis', 3);
end
