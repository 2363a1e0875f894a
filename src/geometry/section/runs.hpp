// The profiles that lie between the cuts of a drawing.
#pragma once

#include "geometry/section/cuts.hpp"

namespace axibie::section {

struct Run {
    static constexpr Index of_plane = -1;

    PlacedProfile shape;
    Index curve = of_plane;  // not counting the plane's trace
    bool untouched = false;  // if not, it is neither flipped nor shifted
    bool in_plane = false;
    double tolerance = 0;  // its curve's
};

// By curve, and along each. Then the plane's from the axis outward, of which the last stands for one without end.
std::vector<Run> make_runs(const Drawing &drawing, const std::vector<std::vector<Cut>> &cuts);

}  // namespace axibie::section
