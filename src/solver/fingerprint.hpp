#pragma once

#include <algorithm>
#include <bit>

#include "support/numbers.hpp"
#include "support/random.hpp"

namespace axibie {

// Tells arrays apart by every bit of every value, at the speed of reading them.
inline std::uint64_t fingerprint(const double *values, Index count) {
    constexpr Index block = 256;
    std::uint64_t hash = 0;
    for (Index first = 0; first < count; first += block) {
        std::uint64_t sum = 0, sum_of_sums = 0;
        for (Index i = first; i < std::min(count, first + block); ++i) {
            const auto bits = std::bit_cast<std::uint64_t>(values[i]);
            sum += bits ^ (bits >> 32);
            sum_of_sums += sum;
        }
        hash = scramble(scramble(hash + sum) + sum_of_sums + 1);
    }
    return hash;
}

}  // namespace axibie
