// Finds from some densities where their results may miss the tolerance.
#pragma once

#include "results/weak_spots.hpp"
#include "systems/system.hpp"

namespace axibie {

WeakSpots find_weak_spots(const Definition &definition, const System &system, const ModalData &densities,
                          const Workers &workers);

}  // namespace axibie
