// Solutions made of others. Each keeps the warnings and the weak spots of its terms.
#pragma once

#include "results/solution.hpp"

namespace axibie {

// One load, from a weight for each of the solution's.
Solution::Contents combined(const Solution &solution, std::span<const Complex> weights);
Solution::Contents selected(const Solution &solution, std::span<const Index> loads);
Solution::Contents scaled(const Solution &solution, Complex factor);
Solution::Contents added(const Solution &first, const Solution &second);
// From all the shares of a mode split.
Solution::Contents merged(std::span<const Solution *const> shares);

}  // namespace axibie
