// The exponents of Stokes flow at a corner, where it is planar but for a component along the edge.
#pragma once

#include "problems/model/wedges.hpp"

namespace axibie {

// Of the velocity, between walls that it sticks to. The coefficients are the viscosities.
std::optional<Complex> least_flow_exponent(const WedgeRun &run);

}  // namespace axibie
