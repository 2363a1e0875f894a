// One smooth curve through a stretch of points.
#pragma once

#include "geometry/spline/shape.hpp"

namespace axibie::spline {

// The quintic spline, with four continuous derivatives, wherever that keeps the shape of the points. Elsewhere knots
// are pinned to cautious local values, and have two.
SegmentPtr fit_spline(const Stretch &stretch);

}  // namespace axibie::spline
