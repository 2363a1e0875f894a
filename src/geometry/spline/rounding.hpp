// The last digit of a table's points, and the noise that it makes where they are dense.
#pragma once

#include <vector>

#include "geometry/spline/points.hpp"

namespace axibie::spline {

// The spacing of the grid that each coordinate lies on: one unit in its last decimal, or a pixel. Zero where there is
// none, and for a table so short or coarse that its round numbers must be meant exactly.
Point grid_spacing(const Polyline &line);

// Where points are so dense that the grid makes them zigzag, replaces them by fewer that stay within a cell of all.
std::vector<Point> without_staircases(const Polyline &line, Point grid);

}  // namespace axibie::spline
