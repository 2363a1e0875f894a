// The modal kernels of Maxwell's equations, between the layers and the traces of components.hpp.
#pragma once

#include "physics/layers.hpp"

namespace axibie {

// Without local components, each four rows or columns are along r, theta and z and then the scalar, and take one kind
// of trace or layer. The last may be left out. A constant multiplies the row's own unknown.
std::unique_ptr<ModalKernel> maxwell_kernel(std::shared_ptr<const Layers> layers, double accuracy);

}  // namespace axibie
