// One grid that holds the densities of two solutions on the same curves, each exactly: it has the cuts of both meshes,
// the higher order and the more angles.
#pragma once

#include "results/solution.hpp"

namespace axibie {

// Both with the same basis. Refuses solutions of different problems or bodies.
std::array<Solution::Contents, 2> on_common_grid(const Solution &first, const Solution &second);

// Refuses solutions of different problems or bodies, as far as that shows without their grids.
void require_same_problem(const Basis &first, const Basis &second);

}  // namespace axibie
