// Data may peak by the axis, where they have few modes. The modes of the other rings then look negligible beside that
// peak, though their slopes are a large error in the gradients on those rings.
#pragma once

#include "geometry/grid.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

// The size of each mode over that of its own ring, at worst. No ring counts as less than `least_share` of its load's
// size, which is in `sizes`.
std::vector<double> modes_against_their_rings(const Grid &grid, const Spectrum &data, std::span<const double> sizes,
                                              double least_share);

}  // namespace axibie
