// The direction in which a row of a kernel differentiates.
#pragma once

#include "physics/layers.hpp"

namespace axibie {

// The radial part of the direction of differentiation, and its product with x - y.
struct Heading {
    double radial, dot;
};

inline Heading heading(const RingPairs &pairs, Index i, Direction direction) {
    if (direction == Direction::radial) return {1, pairs.dr[i]};
    if (direction == Direction::axial) return {0, pairs.dz[i]};
    return {pairs.target_nr[i], pairs.target_dot[i]};
}

}  // namespace axibie
