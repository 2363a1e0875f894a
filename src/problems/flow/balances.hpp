// The sums that a flow must meet: of forces and torques on free bodies, and of the flux out of a closed fluid.
#pragma once

#include "problems/model/layout.hpp"

namespace axibie {

inline bool is_bubble_in(Complex viscosity, Complex of_liquid) {
    return harmless_contrast * viscosity.real() < of_liquid.real();
}

// For a formulation whose rows and columns are vectors already.
void add_flow_balances(const Layout &layout, Formulation &formulation);

}  // namespace axibie
