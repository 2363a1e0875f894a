// Which side of the plane a surface on a slanting axis is on.
#pragma once

#include "geometry/partition.hpp"

namespace axibie::section {

// Refuses a surface that touches or crosses the plane.
Wall::Level level_of(const NamedSurface &surface, const NamedPlane &plane);

}  // namespace axibie::section
