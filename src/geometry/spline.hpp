// Curves through tables of points.
#pragma once

#include <span>
#include <vector>

#include "geometry/segment.hpp"

namespace axibie {

// Splines through the points, end to end, broken where they turn by more than corner_angle; 0 gives a polygon.
// Straight runs, those along the axis included, are line segments of their own. A closed loop starts at its first
// joint, which need not be the first point.
std::vector<SegmentPtr> spline_through(std::span<const Point> points, double corner_angle);

// The same for the rows of a file: it finds the corners itself, and does not follow the noise of the last digit.
std::vector<SegmentPtr> spline_through_table(std::span<const Point> points);

}  // namespace axibie
