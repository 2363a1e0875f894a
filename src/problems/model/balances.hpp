// Where the level of a static field is set by a balance of charge and not by a condition: on floating conductors, and
// in regions that are insulated, or nearly so for their high coefficient.
#pragma once

#include "problems/model/layout.hpp"

namespace axibie {

// For a formulation whose bodies have no images yet. It also adds the constants to their layers.
void add_balances(const Layout &layout, Formulation &formulation);

}  // namespace axibie
