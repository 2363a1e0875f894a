// The modes of 1 / R, 1 / R^3 and 1 / R^5 times the polynomials in the angle that tensor kernels need, for a batch of
// ring pairs. Each pair measures lengths in its own unit, the greatest distance between its rings.
#pragma once

#include "kernels/legendre.hpp"

namespace axibie {

// With c = 1 - cos theta, term `first_term(power) + k` is c^k / (4 pi R^power), for k up to (power + 1) / 2. An odd sum
// has the factor sin theta too, and lacks each power's last term.
struct PowerSum {
    static constexpr Index terms = 9;
    static constexpr Index first_term(Index power) { return power == 1 ? 0 : power == 3 ? 2 : 5; }

    std::array<Lanes, terms> factors;
    unsigned used = 0;  // a bit for each term that counts, of which there must be one
    bool is_odd = false;
};

class RingPowers {
  public:
    // Up to a power of 3 or 5. Returns how many modes matter.
    Index fill(const RingPairs &pairs, Index modes, Index power, double accuracy);
    [[nodiscard]] const Lanes &inverse_units() const { return state_.inverse_units; }
    // Writes values[n * batch_size + pair]: the integral against cos(n theta), or sin(n theta) for an odd sum. It is
    // divided by the unit once, as for 1 / R.
    void combine(const PowerSum &sum, double *values) const;

    struct State {
        Index count = 0, live = 0, rows = 0;
        Lanes inverse_units{}, distance2{}, product{};  // the last two are d^2 and r r', in the unit
        Buffer<double> tables;                          // [odd][term][mode][pair]

        [[nodiscard]] Index start_of(bool is_odd, Index term) const {
            return ((is_odd ? PowerSum::terms : 0) + term) * rows * batch_size;
        }
    };

  private:
    LegendreTable legendre_;
    InversePowers wanted_;
    State state_;
};

}  // namespace axibie
