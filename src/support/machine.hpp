// What this process may use: the least that the hardware, its affinity, its rlimits and its cgroups allow.
#pragma once

#include "support/numbers.hpp"

namespace axibie {

Index usable_cores();
double usable_bytes();

// Whether so many more bytes can be mapped now, with some to spare. Only a limit, as from ulimit -v, makes it false.
bool has_address_space(double bytes);
// Refuses if they cannot. For use before a call to a library that aborts or hangs when it runs out.
void require_address_space(double bytes, const char *user);

}  // namespace axibie
