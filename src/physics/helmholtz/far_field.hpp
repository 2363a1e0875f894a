// F in u ~ F(direction) exp(ikR) / R, for layers on the bodies of one axis.
#pragma once

#include "geometry/grid.hpp"
#include "geometry/space.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

// `layers` holds the densities of the single and the double layer. Adds to patterns[load * stride].
void add_scalar_far_field(const Grid &grid, Complex wavenumber, const Spectrum &layers, Point heading,
                          std::span<const Complex> angles, Complex factor, Complex *patterns, Index stride);

}  // namespace axibie
