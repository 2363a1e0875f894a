// Waves in a vacuum, in SI.
#pragma once

#include "base/units.hpp"

namespace cli {

constexpr double speed_of_light = 299792458;
constexpr double vacuum_impedance = 1 / (vacuum_permittivity * speed_of_light);

}  // namespace cli
