// The integrands of a Helmholtz kernel round the rings of some pairs, and their modes' way into the kernel's planes.
#pragma once

#include "physics/helmholtz/integrands.hpp"
#include "support/lapack.hpp"

namespace axibie {

// Some neighbours in a batch. A matrix about them has `width` rows for one integrand after another.
struct Strip {
    const RingPairs &pairs;
    Index first, width;           // in whole SIMD vectors
    const Lanes &served;          // 1, or 0 for the pairs whose rows are to be zero
    const Lanes &distant;         // 1 or 0
    const Lanes &live_modes;      // of azimuthal rows
    const Lanes &single_factors;  // of the single layer
};

// samples(row, j) is at the angle with 1 - cos(theta) = versines[j]. There is an even number of them.
void sample_integrands(const Strip &strip, const Integrands &integrands, std::span<const Complex> wavenumbers,
                       const double *versines, MatrixView<double> samples, Buffer<double> &scratch);

// Adds the modes of one integrand to a plane of values. An azimuthal one reads a further column.
void add_to_plane(const Strip &strip, Direction direction, MatrixView<const double> modes, double *plane);

}  // namespace axibie
