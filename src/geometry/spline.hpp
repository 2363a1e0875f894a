// Curves through tables of points.
#pragma once

#include <span>
#include <vector>

#include "geometry/segment.hpp"

namespace axibie {

// Splines through the points, end to end, broken where they turn by more than corner_angle; 0 gives a polygon.
std::vector<SegmentPtr> spline_through(std::span<const Point> points, double corner_angle);

}  // namespace axibie
