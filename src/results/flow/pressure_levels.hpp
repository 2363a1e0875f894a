// A flow's equations leave a free pressure on each shell; see problems/flow/shells.hpp. It changes no velocity, so it
// is found only when a result needs it: the layers and sources of a medium must make no pressure behind its faces.
#pragma once

#include "results/solution.hpp"

namespace axibie {

// With the true pressures in drops, and the true forces on parts of a shell. It lasts as long as the solution, and is
// that itself if nothing changes.
const Solution &with_true_pressures(const Solution &solution, const Workers &workers);
const Solution &with_true_pressures(Solution &&solution, const Workers &workers) = delete;

}  // namespace axibie
