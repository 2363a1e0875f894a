// The stream function is distance^(p + 1) f(angle). The velocity and the traction are continuous where these are:
// f, f', mu (f'' + (1 - p^2) f) and mu (f''' + (1 + 3 p^2) f').
#include "problems/flow/wedges.hpp"

#include <algorithm>

namespace axibie {
namespace {

using State = std::array<double, 4>;

// f is a sum of two waves in the angle, of the rates p + 1 and p - 1.
State across(const Wedge &wedge, double p, const State &state) {
    const double mu = wedge.coefficient.real(), of_f = 1 - p * p, of_slope = 1 + 3 * p * p;
    const std::array derivatives{state[0], state[1], state[2] / mu - of_f * state[0],
                                 state[3] / mu - of_slope * state[1]};
    State f{};
    for (const double side : {1, -1}) {
        const double rate = p + side, other = square(p - side);
        const double start = -side * (derivatives[2] + other * derivatives[0]) / (4 * p),
                     slope = -side * (derivatives[3] + other * derivatives[1]) / (4 * p);
        const double cosine = std::cos(rate * wedge.angle), sine = std::sin(rate * wedge.angle);
        const double value = start * cosine + slope * sine / rate, change = slope * cosine - start * rate * sine;
        f = {f[0] + value, f[1] + change, f[2] - rate * rate * value, f[3] - rate * rate * change};
    }
    return {f[0], f[1], mu * (f[2] + of_f * f[0]), mu * (f[3] + of_slope * f[1])};
}

// Zero at an exponent: the determinant of what must vanish on the last wall, or after a whole turn.
double mismatch(const WedgeRun &run, double p) {
    std::array<State, 4> m{};
    for (Index k = 0; k < 4; ++k) {
        m[k][k] = 1;
        for (const Wedge &wedge : run.wedges) m[k] = across(wedge, p, m[k]);
        if (run.is_closed) m[k][k] -= 1;
    }
    const auto minor = [&](Index row, Index a, Index b) {
        return m[row][a] * m[row + 1][b] - m[row][b] * m[row + 1][a];
    };
    if (!run.is_closed) return minor(2, 0, 1);
    return minor(0, 0, 1) * minor(2, 2, 3) - minor(0, 0, 2) * minor(2, 1, 3) + minor(0, 0, 3) * minor(2, 1, 2) +
           minor(0, 1, 2) * minor(2, 0, 3) - minor(0, 1, 3) * minor(2, 0, 2) + minor(0, 2, 3) * minor(2, 0, 1);
}

// The first change of sign between two whole numbers, which are roots of every corner's or of none that matters. Two
// roots within one step are missed, but only near the exponent of the flow along the edge.
std::optional<double> first_root(const WedgeRun &run, double from) {
    constexpr int steps = 100, halvings = 24;
    const auto is_negative = [&](double p) { return mismatch(run, p) < 0; };
    const bool at_first = is_negative(from + 1.0 / steps);
    for (int step = 2; step < steps; ++step) {
        double high = from + real(step) / steps;
        if (is_negative(high) == at_first) continue;
        for (int k = 1; k <= halvings; ++k) {
            const double middle = high - std::ldexp(1.0 / steps, -k);
            if (is_negative(middle) != at_first) high = middle;
        }
        return high;
    }
    return {};
}

}  // namespace

std::optional<Complex> least_flow_exponent(const WedgeRun &run) {
    double total = 0;
    for (const Wedge &wedge : run.wedges) total += wedge.angle;
    const bool is_one_fluid = std::all_of(run.wedges.begin(), run.wedges.end(), [&](const Wedge &wedge) {
        return wedge.coefficient == run.wedges[0].coefficient;
    });
    constexpr double straight = 1e-7, whole = 1e-6;
    if (is_one_fluid && (run.is_closed || std::abs(total - pi) < straight)) return 1;

    // A whole exponent along the edge hides the planar ones, of which some is not whole.
    double least = least_exponent(run).value_or(smooth_exponent).real();
    if (least > 0.5 && std::abs(least - std::round(least)) < whole) least = smooth_exponent + 0.5;
    for (const double from : {0, 1}) {
        if (from < least) least = std::min(least, first_root(run, from).value_or(least));
    }
    return least;
}

}  // namespace axibie
