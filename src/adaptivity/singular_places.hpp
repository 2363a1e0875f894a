// The corners and jumps in curvature that a body's density feels: its own, and those of its neighbours on the axis.
#pragma once

#include <vector>

#include "geometry/scene.hpp"

namespace axibie {

class SingularPlaces {
  public:
    struct Place {
        Point point;  // in the half plane of the body's own curve
        double exponent = 1, strength = 1;
    };

    SingularPlaces(const Scene &scene, Index body, std::span<const Index> neighbours);

    // Those within a distance of a panel's bounds, but for the ends of its own piece.
    [[nodiscard]] std::vector<Place> near(const Panel &panel, double distance) const;

  private:
    const Chain &chain_;
    std::vector<Place> places_;  // with rising z
};

}  // namespace axibie
