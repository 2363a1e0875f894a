// What a flow does to some bodies. Each gives values(components, loads).
#pragma once

#include "results/solution.hpp"

namespace axibie {

// Of the fluids, on all faces. The torque is about the origin of the bodies' surface, or of space if they have several.
std::vector<double> fluid_force(const Solution &solution, std::span<const Index> bodies);
std::vector<double> fluid_torque(const Solution &solution, std::span<const Index> bodies);

// The velocity of a free surface's origin, and its spin.
std::vector<double> motion(const Solution &solution, std::span<const Index> bodies);
void require_motion(const Basis &basis, std::span<const Index> bodies);

}  // namespace axibie
