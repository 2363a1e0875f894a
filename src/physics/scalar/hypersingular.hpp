// Laplace's d2G/dn_x dn_y = (n_x . n_y / R^3 - 3 x y / R^5) / (4 pi), with x and y each normal times x - y.
#pragma once

#include "kernels/legendre.hpp"

namespace axibie {

// Adds a multiple of it to a plane of values.
void add_hypersingular(const LegendreTable &table, const RingPairs &pairs, double factor, Index modes,
                       Buffer<double> &scratch, double *plane);

}  // namespace axibie
