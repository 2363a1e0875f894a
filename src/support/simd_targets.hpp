// Include before Highway. Vectors are kept in structs, which those of unknown size forbid; SSSE3 adds nothing.
#pragma once

#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
