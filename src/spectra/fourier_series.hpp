// Real functions of the angle, by their coefficients.
#pragma once

#include <algorithm>
#include <vector>

#include "support/numbers.hpp"

namespace axibie {

// The sum of a_n cos(n theta) + b_n sin(n theta), held as a_n + i b_n.
using FourierSeries = std::vector<Complex>;

// `waves` holds exp(i n theta).
inline double sum_at(const FourierSeries &series, const std::vector<Complex> &waves) {
    double sum = 0;
    for (Index n = count_of(series) - 1; n >= 0; --n)
        sum += series[n].real() * waves[n].real() + series[n].imag() * waves[n].imag();
    return sum;
}

inline void fill_waves(Complex angle, Index modes, std::vector<Complex> &waves) {
    waves.resize(modes);
    // Halving n, not stepping it, keeps products independent of each other.
    for (Index n = 0; n < modes; ++n) {
        const Complex a = n < 2 ? 1 : waves[n / 2], b = n == 0 ? 1 : n == 1 ? angle : waves[n - n / 2];
        waves[n] = {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
    }
}

inline void add_to(FourierSeries &sum, double factor, const FourierSeries &term) {
    for (Index n = 0; n < std::min(count_of(sum), count_of(term)); ++n) sum[n] += factor * term[n];
}

// (x, y) becomes (x cos - sense y sin, sense x sin + y cos): cylindrical components to Cartesian for sense 1, and back
// for -1. The mode past the last is dropped.
inline void rotate_components(FourierSeries &x, FourierSeries &y, double sense) {
    const auto times_i = [sense](Complex c) { return Complex(-sense * c.imag(), sense * c.real()); };
    const Index modes = count_of(x);
    Complex x_below, y_below;
    for (Index n = 0; n < modes; ++n) {
        const Complex x_above = n + 1 < modes ? x[n + 1] : 0, y_above = n + 1 < modes ? y[n + 1] : 0;
        // Mode 0 reaches mode 1 twice, as cos(theta) and as cos(-theta).
        const Complex x_here = n == 0 ? 2 * x[0].real() : x[n], y_here = n == 0 ? 2 * y[0].real() : y[n];
        x[n] = 0.5 * (x_below + x_above - times_i(y_below - y_above));
        y[n] = 0.5 * (y_below + y_above + times_i(x_below - x_above));
        x_below = x_here;
        y_below = y_here;
    }
    x[0] = x[0].real();
    y[0] = y[0].real();
}

}  // namespace axibie
