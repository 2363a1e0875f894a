// The largest size round a ring of a vector whose components are series in the angle.
#pragma once

#include <span>

#include "spectra/fourier_series.hpp"
#include "support/fft.hpp"

namespace axibie {

struct RingPeak {
    double size = 0, angle = 0;
};

RingPeak peak_of(std::span<const FourierSeries> components, RingTransforms &transforms);

}  // namespace axibie
