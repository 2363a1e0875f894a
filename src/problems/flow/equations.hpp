// The equations of a flow are those of a scalar model, with the velocity for u and the traction over the viscosity for
// du/dn. So each row and column becomes three. What is new is the pressure's free constants, and the free bodies.
#pragma once

#include "problems/model/layout.hpp"

namespace axibie {

// From the scalar equations of a layout that has its shells. If any body is free, the last three columns hold the rigid
// motions.
void make_flow_equations(const Layout &layout, const Options &options, Formulation &formulation);

}  // namespace axibie
