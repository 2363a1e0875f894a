// What the conditions and materials of a model make of its corners.
#pragma once

#include "problems/model/electrode_contact.hpp"
#include "problems/model/layout.hpp"
#include "problems/model/wedges.hpp"

namespace axibie {

struct Corners {
    // By body, with the singularity at every edge, rim and junction.
    std::vector<std::shared_ptr<const Profile>> profiles;
    std::vector<ElectrodeContact> contacts;
};

// Refuses a corner that has no solution.
// `evens_kinks` says that the mesh will be symmetric at the kinks of sheets; see adaptivity/kinks.hpp.
Corners corners_of(const Layout &layout, bool evens_kinks, ExponentRule exponent_of);

}  // namespace axibie
