// The pressure and the stress of Stokes layers at a viscosity of 1, as accurate on the surface as off it.
#pragma once

#include "physics/physics.hpp"

namespace axibie {

FieldRecipe pressure_recipe(const LayersInMedium &of, double accuracy);
FieldRecipe stress_recipe(const LayersInMedium &of, double accuracy);

}  // namespace axibie
