// Gathers the meetings of pairs into nodes, where any number of curves meet, and finds where they cut each curve.
#pragma once

#include "geometry/section/meetings.hpp"

namespace axibie::section {

// The two spots differ only if what lies between them is within rounding of the node.
struct Cut {
    Spot arrival, departure;
    Point place;
    bool starts_stretch_in_plane = false;  // whether the curve lies in the plane from here to the next cut
};

// For each trace, in order along it. The cuts of one node have the very same place.
std::vector<std::vector<Cut>> find_cuts(const Drawing &drawing, const Meetings &meetings);

}  // namespace axibie::section
