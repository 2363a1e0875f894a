// The direction in which a row of a kernel differentiates.
#pragma once

#include "physics/layers.hpp"

namespace axibie {

inline constexpr Lanes all_zeros{}, all_ones = [] {
    Lanes ones{};
    ones.fill(1);
    return ones;
}();

// At each pair, the radial part of the direction of differentiation, and its product with x - y.
struct Heading {
    const Lanes &radial, &dot;
};

inline Heading heading(const RingPairs &pairs, Direction direction) {
    if (direction == Direction::radial) return {all_ones, pairs.dr};
    if (direction == Direction::axial) return {all_zeros, pairs.dz};
    return {pairs.target_nr, pairs.target_dot};
}

}  // namespace axibie
