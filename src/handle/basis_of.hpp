// What a solution must know of the set-up that gave it.
#pragma once

#include "results/basis.hpp"
#include "systems/system.hpp"

namespace axibie {

std::shared_ptr<const Basis> basis_of(const Definition &definition, const System &system);

}  // namespace axibie
