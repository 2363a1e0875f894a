// The densities of the single and the double layer that an equation's unknowns make in one medium.
#pragma once

#include "geometry/grid.hpp"
#include "physics/layers.hpp"
#include "physics/physics.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

// The components of the single layer, and then those of the double.
Spectrum layer_densities(const Grid &grid, const Layers &layers, Index medium, const Spectrum &density);

// From fields along r, theta and z, to the value and then the derivative trace of each local component.
Spectrum local_traces(const Layers &layers, const Grid &grid, const Spectrum &fields);

// Adds the term of BodyLayers::turning, from one component to another.
void add_turning(const Layers &layers, const Grid &grid, Index from, Index to, Spectrum &values);

std::vector<bool> bodies_with_dipoles(const LayersInMedium &of);

}  // namespace axibie
