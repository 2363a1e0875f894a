// In a region of a high coefficient the field is nearly constant, and its fluxes are small differences. A balance fixes
// their sum, but not how several electrodes at one potential share it.
#pragma once

#include "systems/system.hpp"

namespace axibie {

Warning judge_fluxes(const System &system, const ModalData &densities, std::span<const double> sizes,
                     ErrorBudget budget);

}  // namespace axibie
