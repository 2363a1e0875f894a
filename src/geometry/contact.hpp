// Where curves in the half plane touch or cross.
#pragma once

#include <optional>

#include "geometry/outline.hpp"

namespace axibie {

// Each gives a place where the two come within `reach`, if there is one.
std::optional<Point> contact(const Outline &a, const Outline &b, double reach);
std::optional<Point> self_contact(const Outline &outline, double reach);
// Other than at the ends of the curve.
std::optional<Point> axis_contact(const Outline &outline, double reach);

}  // namespace axibie
