// The grid that the geometry, the wavenumber and the tolerance ask for, before any data are seen.
#pragma once

#include "adaptivity/lessons.hpp"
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

// The grid that the bodies had before some of them were moved.
struct EarlierGrid {
    std::shared_ptr<const Discretization> grid;
    std::vector<Body> bodies;
};

// It starts from the earlier one, if there is one, so that its factors may serve again.
Discretization first_grid(const Definition &definition, const EarlierGrid *earlier = nullptr,
                          const Lessons &lessons = {});

}  // namespace axibie
