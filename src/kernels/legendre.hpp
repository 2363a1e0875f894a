// The modes of 1 / R and 1 / R^3 from the Legendre functions Q of degree n - 1/2, for a batch of ring pairs.
#pragma once

#include "kernels/modal_kernel.hpp"
#include "support/buffer.hpp"

namespace axibie {

// Stands for (inverse / R + (cubed + versine (1 - cos theta)) / R^3) / (4 pi) at each pair.
struct InversePowers {
    Lanes inverse{}, cubed{}, versine{};
};

class LegendreTable {
  public:
    // Returns how many modes matter, to an absolute error of `accuracy` times mode 0.
    Index fill(const RingPairs &pairs, Index modes, double accuracy);
    // Writes values[n * batch_size + pair] for n < modes, which must not be more than fill returned.
    void combine(const InversePowers &powers, Index modes, double *values) const;
    // The same for the integrals of cos(n theta) / R.
    void write_inverse(Index modes, double *values) const;

    // With delta = d^2 / (2 r r'), row n holds Q_n and then E_n = (n - 1/2) (Q_n - Q_(n-1)), both up to a factor.
    struct State {
        Index count = 0;
        Lanes delta{}, inverse_delta{};
        Lanes scale{}, steep_scale{};  // that factor over 2 pi sqrt(r r'), and also over r r' (delta + 2)
        Buffer<double> rows;
    };

  private:
    State state_;
};

}  // namespace axibie
