// How each pair of rings gets its modes. Neighbours in a batch share a route, so that SIMD can go across them.
#pragma once

#include <span>

#include "kernels/modal_kernel.hpp"

namespace axibie {

// What is sampled round the ring.
enum class Way {
    direct,      // the kernel itself, finely enough for k and for the rings' distance
    split,       // what Laplace's kernel leaves, as smooth / R + smooth; the first term's modes are a convolution
    long_split,  // the same, with the convolution done as a product of samples
    graded,      // the kernel itself on Gauss panels, for close rings where Im k would make the split cancel
};

struct Route {
    Way way = Way::direct;
    Index first = 0, count = 0;  // the pairs that are sampled, of which Routes::serves tells whose route this is
    Index length = 0;            // the samples, or the even panels of the graded rule
    Index modes = 0;             // later ones are negligible
    double alpha = 0;            // the least decay rate
    bool only_distant = false, only_close = false;

    [[nodiscard]] bool is_split() const { return way == Way::split || way == Way::long_split; }
    // Of 1 / R.
    [[nodiscard]] Index inverse_modes() const {
        return way == Way::split ? modes + length - 1 : way == Way::long_split ? length : 0;
    }
};

// What the choice of a route depends on.
struct Waves {
    double fastest = 0, loss = 0;  // the largest |k| and Im k
    double e_folds = 0;
    Index media = 0;
    Index whole = 0, over_r = 0, smooth = 0;  // the real functions to transform: without the split, and with it
    bool has_table = false;                   // the Legendre table is needed anyway
    bool has_azimuthal = false;
};

class Routes {
  public:
    void choose(const RingPairs &pairs, const Waves &waves, Index modes);

    [[nodiscard]] std::span<const Route> all() const { return std::span(routes_).first(count_); }
    // 1 for the pairs with d^2 > 8 r r', which always go the direct way, and otherwise 0.
    [[nodiscard]] const Lanes &distant() const { return distant_; }
    // For azimuthal rows, whose factor n would magnify the rounding in modes that are negligible for one pair.
    [[nodiscard]] const Lanes &live_modes() const { return live_modes_; }
    // 1 for the pairs that take a route, and 0 for the others that it samples.
    [[nodiscard]] const Lanes &serves(const Route &route) const {
        return route.only_distant ? distant_ : route.only_close ? close_ : used_;
    }

  private:
    // Measured: narrower strips spend their time on loops' ends, and wider ones leave the first cache.
    static constexpr Index strip = 16;

    std::array<Route, 2 * batch_size / strip> routes_;
    Index count_ = 0;
    Lanes distant_{}, close_{}, used_{}, live_modes_{};
};

}  // namespace axibie
