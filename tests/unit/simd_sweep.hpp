// Runs a check on each SIMD target that the library was compiled for and this machine has.
#pragma once

#include "support/simd_targets.hpp"

#include <hwy/targets.h>

namespace axibie {

template <class Check>
void on_every_simd_target(Check check) {
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        check(hwy::TargetName(target));
    }
    hwy::SetSupportedTargetsForTest(0);
}

}  // namespace axibie
