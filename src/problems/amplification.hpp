// How many times a density is likely to exceed its data, from the shape alone. An error in the equation grows as much.
#pragma once

#include "problems/definition.hpp"

namespace axibie {

double expected_amplification(const Definition &definition, Index body);

// Of errors in a current whose divergence over ik is a charge at any frequency: that of a conducting sheet, and those
// of walls where a conductor meets an interface. It is 1 for any other body.
double divergence_amplification(const Definition &definition, Index body);
// The largest of any body.
double divergence_amplification(const Definition &definition);

// A free vessel with a viscous filling turns the errors of its rigid motion into forces. The balances that do so are no
// part of the matrices, whose condition does not show it.
double hidden_condition(const Formulation &formulation);

}  // namespace axibie
