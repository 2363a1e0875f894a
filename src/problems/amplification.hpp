// How many times a density is likely to exceed its data, from the shape alone. An error in the equation grows as much.
#pragma once

#include "problems/definition.hpp"

namespace axibie {

double expected_amplification(const Definition &definition, Index body);

}  // namespace axibie
