// The gradient of layer potentials, as accurate on the surface as away from it. On closed surfaces Maue's identity,
// grad D[m] = k^2 S[m n] + curl S[n x grad m], leaves only first derivatives of single layers.
#pragma once

#include "physics/physics.hpp"

namespace axibie {

FieldRecipe gradient_recipe(const LayersInMedium &of, double accuracy);

}  // namespace axibie
