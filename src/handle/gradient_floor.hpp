// The gradient of a double layer divides the rounding in its density by the spacing of the nodes, or by the distance
// from them. So at tight tolerances, close to the surface, it cannot have all the digits that were asked for.
#pragma once

#include "systems/system.hpp"

namespace axibie {

class GradientFloor {
  public:
    GradientFloor(const Definition &definition, const System &system) : definition_(definition), system_(system) {}

    // A target, by the nearest place on a group's panels.
    void include(Index group, const Anchor &nearest);
    [[nodiscard]] Warning warning() const;

  private:
    const Definition &definition_;
    const System &system_;
    double worst_ = 0;
};

}  // namespace axibie
