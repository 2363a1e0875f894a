// The last digit of a table's points, and the noise that it makes where they are dense.
#pragma once

#include <vector>

#include "geometry/spline_points.hpp"

namespace axibie::spline {

// One unit in the last decimal of each coordinate. Zero where the values are not rounded, and for a table so short or
// coarse that its round numbers must be meant exactly.
Point decimal_rounding(const Polyline &line);

// How wide a box with the sides of rounding is, measured across a direction.
inline double width_across(Point direction, Point rounding) {
    return (std::abs(direction.z) * rounding.r + std::abs(direction.r) * rounding.z) / norm(direction);
}

// Where points are so dense that rounding makes them zigzag, keeps only enough to stay within rounding of them all.
std::vector<Point> without_staircases(const Polyline &line, Point rounding);

}  // namespace axibie::spline
