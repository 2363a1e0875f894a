#include "problems/model/wedges.hpp"
#include <algorithm>
#include <utility>

namespace axibie {
namespace {

// Zero at an exponent. The pair (u, a du/dangle / exponent) is carried across each wedge, and the root at 0 is divided
// out.
Complex mismatch(const WedgeRun &run, Complex exponent) {
    std::array<Complex, 2> u{1, 0}, flux{0, 1};
    for (const auto &[angle, a, permeability] : run.wedges) {
        const Complex cosine = std::cos(exponent * angle), sine = std::sin(exponent * angle);
        for (const int k : {0, 1})
            flux[k] = cosine * flux[k] - a * sine * std::exchange(u[k], cosine * u[k] + sine / a * flux[k]);
    }
    if (run.is_closed) return (u[0] + flux[1] - 2.0) / (exponent * exponent);
    const int start = run.field_vanishes[0] ? 1 : 0;
    const Complex left = run.field_vanishes[1] ? u[start] : flux[start];
    return run.field_vanishes[0] == run.field_vanishes[1] ? left / exponent : left;
}

// Newton's method, which also reaches the double roots of a uniform medium, if only to half the digits.
std::optional<Complex> root_from(const WedgeRun &run, Complex exponent) {
    constexpr int most_steps = 60;
    constexpr double longest_step = 0.25, settled = 1e-7;
    for (int count = 0; count < most_steps && exponent.real() < 2 * smooth_exponent; ++count) {
        const Complex nudge = 1e-4 * exponent;
        Complex step =
            2.0 * nudge * mismatch(run, exponent) / (mismatch(run, exponent + nudge) - mismatch(run, exponent - nudge));
        if (!std::isfinite(std::abs(step))) return {};
        step *= std::min(1.0, longest_step / std::abs(step));
        exponent -= step;
        if (exponent.real() < 0) exponent = -exponent;
        if (std::abs(step) <= settled * std::abs(exponent)) return exponent;
    }
    return {};
}

// With real coefficients the mismatch is real along the imaginary axis, and past this range it only grows.
bool has_imaginary_root(const WedgeRun &run) {
    double total = 0;
    for (const Wedge &wedge : run.wedges) total += wedge.angle;
    const auto is_negative = [&](double t) { return mismatch(run, {0, t / total}).real() < 0; };
    constexpr double least = 1e-3, growth = 1.05;
    constexpr int steps = 272;  // to 600, short of where cosh overflows
    const bool at_first = is_negative(least);
    for (int step = 1; step <= steps; ++step) {
        if (is_negative(least * std::pow(growth, step)) != at_first) return true;
    }
    return false;
}

}  // namespace

std::optional<Complex> least_exponent(const WedgeRun &run) {
    // Only the ratios of the coefficients matter.
    WedgeRun scaled = run;
    bool is_real = true, is_positive = true;
    for (Wedge &wedge : scaled.wedges) {
        wedge.coefficient /= run.wedges[0].coefficient;
        is_real &= wedge.coefficient.imag() == 0;
        is_positive &= wedge.coefficient.real() > 0;
    }
    if (is_real && !is_positive && has_imaginary_root(scaled)) return {};
    Complex least = smooth_exponent;
    for (const double imaginary : {0.0, 0.3, -0.3, 1.0, -1.0, 3.0, -3.0}) {
        for (const double start : {0.04, 0.3, 0.55, 0.8, 1.1, 1.45, 1.8}) {
            const std::optional<Complex> root = root_from(scaled, {start, imaginary});
            if (root && root->real() < least.real()) least = *root;
        }
        if (is_real && is_positive) break;  // the exponents are real
    }
    return least;
}

}  // namespace axibie
