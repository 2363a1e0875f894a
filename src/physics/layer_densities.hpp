// The densities of the single and the double layer that an equation's unknowns make in one medium.
#pragma once

#include "geometry/grid.hpp"
#include "physics/layers.hpp"
#include "physics/physics.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

// The components of the single layer, and then those of the double.
Spectrum layer_densities(const Grid &grid, const Layers &layers, Index medium, const Spectrum &density);

std::vector<bool> bodies_with_dipoles(const LayersInMedium &of);

}  // namespace axibie
