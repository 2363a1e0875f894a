// The grid and the fields on it, as a VTK file.
#pragma once

#include "geometry/discretization.hpp"
#include "results/solution.hpp"

namespace axibie {

// With a value at each point as the "density", unless that is empty.
void write_surface(const std::string &path, const Scene &scene, const Discretization &grid,
                   std::span<const double> density);
// For a solution of one load.
Warning write_surface(const std::string &path, const Solution &solution, const Workers &workers);

}  // namespace axibie
