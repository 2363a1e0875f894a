// Where a polygon of points has corners, and where it is straight.
#pragma once

#include <vector>

#include "geometry/spline/tight_bends.hpp"

namespace axibie::spline {

// Just under 30 degrees, so that rounding does not decide about a chamfer of 30.
inline constexpr double table_corner_angle = 29.5 * pi / 180;

struct Breaks {
    // By point: the tangent may jump here. True at the ends of an open curve, and on the axis.
    std::vector<bool> corner;
    // By chord: it is part of a line, which goes on through every point between two such chords that is no corner.
    std::vector<bool> straight;
    // By chord: it starts or ends on the axis, and the curve meets the axis there at a right angle.
    std::vector<bool> polar;
};

// Corners are the points that turn by more than corner_angle, outside the bends that are filled in.
Breaks breaks_by_angle(const Polyline &line, const Infill &infill, double corner_angle);

// Corners are sharp turns and clear kinks. rounding is one unit in the table's last digit, or 0.
Breaks breaks_of_table(const Polyline &line, const Infill &infill, double rounding);

}  // namespace axibie::spline
