// From what a grid lacks to the next grid, within limits that end every refinement.
#pragma once

#include "adaptivity/refinement_request.hpp"

namespace axibie {

struct Refinement {
    std::shared_ptr<const Discretization> grid;  // null if nothing changes
    Warning warning;
};

// Applies the cuts, unless `panels` is fixed, and these numbers of angles. Refinement began with the grid `first`.
Refinement refined(const Definition &definition, const Discretization &first, const Discretization &grid,
                   const RefinementRequest &request, std::vector<Index> angles);

}  // namespace axibie
