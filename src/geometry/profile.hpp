// A generating curve that has passed every check, with its measures.
#pragma once

#include "geometry/outline.hpp"

namespace axibie {

struct Profile {
    explicit Profile(std::vector<Piece> pieces);

    // A length across the body: a sphere's radius, and about the thickness of a rod or a plate.
    [[nodiscard]] double girth() const { return chain.solid() ? 3 * volume / area : std::sqrt(area / pi); }
    // The angle inside the solid.
    [[nodiscard]] double inner_angle(const Joint &joint) const {
        return orientation > 0 ? joint.angle : 2 * pi - joint.angle;
    }
    [[nodiscard]] bool contains(Point point) const;

    Chain chain;
    Outline outline;  // resolves the curve to rounding, and breaks at every knot
    double orientation = 1;
    double arc_length = 0, area = 0, volume = 0;
    double section_area = 0;        // of a solid, in the half plane
    Bounds extent;                  // tight, unlike the outline's bounds
    double centre = 0, radius = 0;  // of a sphere about a point of the axis that holds the body
};

}  // namespace axibie
