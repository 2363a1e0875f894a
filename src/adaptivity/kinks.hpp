// Where a sheet with a condition on the flux has a kink, collocation leaks a flux of h^exponent through it. The
// singular field is odd about the kink's bisector and a leak is even, so a symmetric mesh does not leak.
#pragma once

#include "geometry/mesh.hpp"
#include "problems/definition.hpp"

namespace axibie {

// Makes the two innermost panels at each such kink equally long.
void even_out_kinks(const Definition &definition, std::vector<Mesh> &meshes);

}  // namespace axibie
