// Where a panel's nodes lie. They are Gauss points in a variable v, and a density is a polynomial in v.
// On most panels v is the parameter u. Beside a corner it is the logarithm of the distance from the corner, in which
// every power of that distance is smooth, so that one panel can span a ratio of a thousand.
#pragma once

#include <cmath>

#include "support/numbers.hpp"

namespace axibie {

// Both u and v run from -1 to 1. The distance from the focus, which lies beyond one end, goes as exp(rate v).
struct Grading {
    static constexpr double steepest = 4;  // a ratio of 3,000, by which the rounding of u grows at the inner end

    double rate = 0;  // 0 if v is u, and positive if the focus lies before the start

    [[nodiscard]] bool is_even() const { return rate == 0; }
    [[nodiscard]] int inner_end() const { return rate > 0 ? 0 : 1; }
    // Of the distances of the two ends from the focus; at least 1.
    [[nodiscard]] double ratio() const { return std::exp(2 * std::abs(rate)); }

    [[nodiscard]] double parameter(double v) const {
        if (is_even()) return v;
        const double inner = rate > 0 ? -1 : 1;
        return inner * (1 - 2 * std::expm1(rate * (v - inner)) / std::expm1(2 * std::abs(rate)));
    }
    [[nodiscard]] double variable(double u) const {
        if (is_even()) return u;
        const double inner = rate > 0 ? -1 : 1;
        return inner + std::log1p(std::max(0.0, 1 - inner * u) / 2 * std::expm1(2 * std::abs(rate))) / rate;
    }
    // du/dv
    [[nodiscard]] double slope(double v) const { return is_even() ? 1 : rate * std::exp(rate * v) / std::sinh(rate); }
    [[nodiscard]] double least_slope() const { return slope(2 * inner_end() - 1); }
    // Of the stretch between two values of u, which has the same focus.
    [[nodiscard]] Grading part(double from, double to) const { return {rate * (variable(to) - variable(from)) / 2}; }

    bool operator==(const Grading &) const = default;
};

}  // namespace axibie
