#pragma once

#include "curves/piece.hpp"
#include "drawing/groups.hpp"

namespace cli::dxf {

// Without control points a file leaves the curve to the program that reads it.
bool has_only_fit_points(const Record &spline);
// A SPLINE, with a piece for each span.
Chain spans_of(const Record &spline);

}  // namespace cli::dxf
