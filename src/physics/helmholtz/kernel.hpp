// The layers of Helmholtz's equation between rings, for all modes.
#pragma once

#include "physics/layers.hpp"

namespace axibie {

std::unique_ptr<ModalKernel> helmholtz_kernel(std::shared_ptr<const Layers> layers, double accuracy);

}  // namespace axibie
