// What this process may use: the least that the hardware, its affinity, its rlimits and its cgroups allow.
#pragma once

#include "support/numbers.hpp"

namespace axibie {

Index usable_cores();
double usable_bytes();

}  // namespace axibie
