// How many times a density is likely to exceed its data, from the shape alone. An error in the equation grows as much.
#pragma once

#include "problems/definition.hpp"

namespace axibie {

double expected_amplification(const Definition &definition, Index body);

// A free vessel with a viscous filling turns the errors of its rigid motion into forces. The balances that do so are no
// part of the matrices, whose condition does not show it.
double hidden_condition(const Formulation &formulation);

}  // namespace axibie
