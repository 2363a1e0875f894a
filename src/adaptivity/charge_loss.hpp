// An electromagnetic charge that is found by differentiating a current, and dividing by ik, has fewer digits than it.
#pragma once

#include "systems/system.hpp"

namespace axibie {

// How many times that makes the densities' rounding exceed the usual.
double charge_amplification(const Definition &definition, const System &system, const ModalData &densities);

}  // namespace axibie
