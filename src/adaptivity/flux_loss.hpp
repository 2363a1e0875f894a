// In a region of a high coefficient the field is nearly constant, and an electrode's charge is a small difference times
// that coefficient. A balance mends that for the one electrode of a region, but not where several share it, and not
// with waves.
#pragma once

#include "systems/system.hpp"

namespace axibie {

// A tolerance at which compression and the iteration between axes have reached rounding.
inline constexpr double tightest_set_up = 1e-13;

struct FluxLoss {
    Warning warning;
    double tightening = 1;  // of the set-up, which would win back what rounding allows
};

FluxLoss judge_fluxes(const System &system, const ModalData &densities, ErrorBudget budget);

}  // namespace axibie
