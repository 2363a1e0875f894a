// What a solution can be asked by name.
#pragma once

#include "problems/options.hpp"
#include "results/solution.hpp"

namespace axibie {

// `threads` and `surface_margin` are those of the handle that holds it.
Value query(const Solution &solution, std::string_view key, Index threads, double surface_margin);

}  // namespace axibie
