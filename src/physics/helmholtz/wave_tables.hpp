// The modes of G = exp(ikR) / (4 pi R) and of what its derivatives have beyond their steepest terms. With ' for
// (1 / R) d/dR, the functions are
//     G,     G' + 1 / (4 pi R^3),     G'' - 3 / (4 pi R^5) - k^2 / (8 pi R^3).
// None is more singular than 1 / R, so differences of neighbouring modes give their products with cosines and sines.
#pragma once

#include "physics/helmholtz/sampled_modes.hpp"

namespace axibie {

class WaveTables {
  public:
    // So many modes on either side of a wanted one can be read.
    static constexpr Index margin = 2;

    // Of the first `functions`. Returns how many modes of such a product matter.
    Index fill(const RingPairs &pairs, Complex wavenumber, Index functions, Index modes, double accuracy);
    // Mode 0 of a real or an imaginary part, for all pairs. Each mode lies batch_size after the one before.
    [[nodiscard]] const double *table(Index function, Index part) const {
        return values_.data() + ((2 * function + part) * rows_ + margin) * batch_size;
    }

  private:
    void prepare(Complex wavenumber, Index functions);

    Complex wavenumber_;
    Index functions_ = 0, rows_ = 0;
    Integrands whole_, split_;
    Routes routes_;
    LegendreTable legendre_;
    SampledModes sampled_;
    Buffer<double> values_;
};

}  // namespace axibie
