// Neumann's problem needs its second layer only in a mode that is near a spurious resonance. In the others the single
// layer alone will do, at an eighth of the work.
#pragma once

#include "problems/definition.hpp"

namespace axibie {

struct LeanFormulation {
    Formulation formulation;
    Index crowded_modes = 0;   // below this number the resonances lie too close together to fall between
    Index doubtful_modes = 0;  // from this one on there are none
};

// Nothing if the formulation is as lean as it can be, or if bodies on other axes need its second layer.
std::optional<LeanFormulation> lean_formulation(const Definition &definition);

}  // namespace axibie
