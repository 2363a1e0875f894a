// A seeded generator, so that every run and every MPI rank draws the same numbers.
#pragma once

#include <cstdint>

namespace axibie {

// The mixing step of SplitMix64 (Steele, Lea and Flood 2014).
constexpr std::uint64_t scramble(std::uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
}

class Random {
  public:
    explicit Random(std::int64_t seed) : state_(scramble(static_cast<std::uint64_t>(seed) + 1)) {}

    // Uniform in (-1, 1).
    double operator()() {
        state_ += 0x9e3779b97f4a7c15;
        return (static_cast<double>(scramble(state_) >> 12) + 0.5) * 0x1p-51 - 1;
    }

  private:
    std::uint64_t state_;
};

}  // namespace axibie
