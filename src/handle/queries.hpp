// What a handle can be asked by name.
#pragma once

#include "handle/solver.hpp"

namespace axibie {

Value query(Solver &solver, std::string_view key);
Index query_body(Solver &solver, Index body, std::string_view key);

// The smallest and the largest.
std::pair<double, double> extreme_singular_values(const Solver &solver, Index mode);

}  // namespace axibie
