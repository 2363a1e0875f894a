// The largest gradient on the faces of some bodies, and its place.
#pragma once

#include "results/solution.hpp"

namespace axibie {

// For each load: the size, and then x, y and z. At a sharp edge the size is infinite, with a warning.
Warning peak_gradient(const Solution &solution, std::span<const Index> bodies, const Workers &workers,
                      std::vector<double> &values);

}  // namespace axibie
