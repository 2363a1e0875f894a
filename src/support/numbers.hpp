// The number types that every layer shares.
#pragma once

#include <cmath>
#include <complex>
#include <cstdint>
#include <limits>
#include <numbers>

namespace axibie {

using Index = std::int64_t;
using Complex = std::complex<double>;

inline constexpr double pi = std::numbers::pi;
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

template <class Container>
Index count_of(const Container &items) {
    return static_cast<Index>(items.size());
}

constexpr double square(double x) { return x * x; }
constexpr double real(Index n) { return static_cast<double>(n); }
constexpr Index chunks(Index count, Index size) { return (count + size - 1) / size; }

// A sum of two doubles, which keeps the difference of nearby values exact.
struct Precise {
    double high = 0, low = 0;

    [[nodiscard]] double value() const { return high + low; }
    Precise operator-() const { return {-high, -low}; }
    Precise operator+(double x) const {
        const double sum = high + x, part = sum - high;
        const double rest = low + ((high - (sum - part)) + (x - part));
        const double rounded = sum + rest;
        return {rounded, rest - (rounded - sum)};
    }
    double operator-(const Precise &other) const { return (high - other.high) + (low - other.low); }
    bool operator==(const Precise &) const = default;
};

}  // namespace axibie
