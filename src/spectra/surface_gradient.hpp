// Derivatives along the surface of functions that are given at its nodes.
#pragma once

#include "geometry/grid.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

// Of one component. Both give three components, along r, theta and z.
Spectrum surface_gradient(const Grid &grid, const Spectrum &values, Index component);
// The normal times the gradient, of a double layer that lies on some of the bodies. Where they meet or end, what their
// densities leave over is a current along the edge, which is spread over the panels there; but not where
// they meet a body that `carries_on` the layer in some other way.
Spectrum surface_curl(const Grid &grid, const Spectrum &values, Index component, const std::vector<bool> &on_body,
                      const std::vector<bool> &carries_on = {});

}  // namespace axibie
