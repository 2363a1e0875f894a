// Bends that are smooth but too tight for their points, like the nose of a slender body or the rim of a flat one.
#pragma once

#include <map>
#include <vector>

#include "geometry/spline/points.hpp"

namespace axibie::spline {

enum class Bends : unsigned char { at_poles, anywhere };

// By chord: the points to put between its ends. The curve is smooth from one such chord to the next, and to the axis.
using Infill = std::map<Index, std::vector<Point>>;

// The turn at such a bend is as large as a corner's, but the points around it lie on a conic that is round there.
// This takes points from those conics until the turns are gentle. It leaves true corners, and all else, as they are.
// A turn over corner_angle near the bend shows a polygon, which is left too.
Infill fill_tight_bends(const Polyline &line, double corner_angle, Bends bends);

}  // namespace axibie::spline
