// Which medium of a solution a point lies in, and where the nearest surface is.
#pragma once

#include "results/basis.hpp"

namespace axibie {

struct Location {
    static constexpr Index outside = -1;

    Vector point;  // on the surface, if it was within the margin
    Index group = 0, medium = outside, region = 0;
    Anchor anchor{no_panel, {0, {infinity, 0}}};  // on no panel if there is only a plane
    double side = 0;                              // for a target on the surface, from which it is approached
};

Location locate(const Basis &basis, Vector point, double surface_margin);

}  // namespace axibie
