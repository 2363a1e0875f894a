// Helmholtz layer kernels of one ring pair at many angles.
#pragma once

#include <span>

#include "physics/scalar/heading.hpp"

namespace axibie {

struct RingSampling {
    const RingPairs &pairs;
    Index pair;
    std::span<const Complex> wavenumbers;   // media with k = 0 are passed over
    std::span<const Terms> terms;           // [output][medium]
    std::span<const Direction> directions;  // [output]
    std::span<const double> versines;       // 1 - cos(theta), readable up to a whole SIMD vector

    // If null, the samples are of the kernel itself. Otherwise this is the Fourier series of 1 / R cut short. The
    // kernel is then Laplace's, plus the term -(ik)^2 / (2 R^3) of the second derivative, plus a rest of the form
    // smooth / R + smooth; the samples are of that rest, with this in place of 1 / R.
    const double *band_limited_inverse = nullptr;
    double single_factor = 1;
};

// samples[output * stride + j], with room for whole SIMD vectors
void sample_helmholtz(const RingSampling &ring, Complex *samples, Index stride);

}  // namespace axibie
