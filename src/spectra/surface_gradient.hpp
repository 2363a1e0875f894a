// Derivatives along the surface of functions that are given at its nodes.
#pragma once

#include "geometry/grid.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

// Of one component. Both give three components, along r, theta and z.
Spectrum surface_gradient(const Grid &grid, const Spectrum &values, Index component);
// The normal times the gradient.
Spectrum surface_curl(const Grid &grid, const Spectrum &values, Index component);

}  // namespace axibie
