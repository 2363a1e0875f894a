// What the conditions and materials of a model make of its corners.
#pragma once

#include "problems/model/layout.hpp"

namespace axibie {

// Each body's profile, with the singularity at every edge, rim and junction. Refuses one that has no solution.
std::vector<std::shared_ptr<const Profile>> profiles_with_corners(const Layout &layout);

}  // namespace axibie
