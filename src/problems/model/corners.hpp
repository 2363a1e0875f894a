// What the conditions and materials of a model make of its corners.
#pragma once

#include "problems/model/layout.hpp"
#include "problems/model/wedges.hpp"

namespace axibie {

// Each body's profile, with the singularity at every edge, rim and junction. Refuses one that has no solution.
// `evens_kinks` says that the mesh will be symmetric at the kinks of sheets; see adaptivity/kinks.hpp.
std::vector<std::shared_ptr<const Profile>> profiles_with_corners(const Layout &layout, bool evens_kinks,
                                                                  ExponentRule exponent_of);

}  // namespace axibie
