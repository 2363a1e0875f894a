// The grid that the geometry, the wavenumber and the tolerance ask for, before any data are seen.
#pragma once

#include "problems/definition.hpp"
#include "systems/memory.hpp"

namespace axibie {

Index chosen_order(const Definition &definition);

// At least so many, known without making them.
double least_panels(const Definition &definition, Index body);

// What the neighbours of a group induce on it, whatever the data; and what it has before any refinement.
Index least_angles(const Definition &definition, const CoaxialGroup &group);
double first_angles(const Definition &definition, const CoaxialGroup &group);

// Of the least that the first grid can be, known without making it.
GridSizes least_sizes(const Definition &definition);

Discretization first_grid(const Definition &definition);

}  // namespace axibie
