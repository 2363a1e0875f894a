// Targets that are not nodes of the grid.
#pragma once

#include "nystrom/near_rule.hpp"

namespace axibie {

// A target at a point of the half plane.
Target target_at(const Grid &grid, Point point);
Target target_at(Point point, const Anchor &nearest);
// A target a rounding error in front of (side 1) or behind (side -1) a place on the curve, which gives the limit there.
Target target_beside(const Grid &grid, const Anchor &place, double side);

}  // namespace axibie
