// The caller's own equation, which has no layers and no media.
#pragma once

#include "physics/custom/kernel.hpp"
#include "physics/physics.hpp"

namespace axibie {

std::shared_ptr<const Physics> custom_physics(CustomKernel kernel);

}  // namespace axibie
