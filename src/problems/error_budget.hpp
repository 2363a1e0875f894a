// How a tolerance is shared out among the sources of error. Results are promised to about the tolerance, and gradients
// to ten times it. A gradient on the surface magnifies an error that is rough from node to node, so the rougher a
// source, the smaller its share. The shares are checked by tests/property: run a few thousand seeds after a change.
#pragma once

#include <algorithm>

#include "support/numbers.hpp"

namespace axibie {

struct ErrorBudget {
    double tolerance = 0;

    // For an equation that magnifies errors so many times.
    [[nodiscard]] ErrorBudget over(double magnification) const { return {tolerance / magnification}; }

    // ---- The grid ----
    // The margin is for gradients, and for the density, which is a little rougher and would need a second set-up.
    [[nodiscard]] double data() const { return tolerance / 12; }
    [[nodiscard]] double density() const { return tolerance; }
    // What a finer sample of the data may differ by, from the grid's interpolant, and show no missed feature.
    [[nodiscard]] double unseen_data() const { return 10 * tolerance; }
    // A few modes stand for all in a mode split, and the others may be worse.
    [[nodiscard]] ErrorBudget for_pilot() const { return over(10); }
    // Of the panels' shape and the wave along them, whose estimates are bounds and not measurements.
    [[nodiscard]] double shape() const { return std::max(tolerance, 1e-12); }

    // ---- The equations ----
    // Of the kernels and the quadrature: three digits past the tolerance, for what conditioning may take.
    [[nodiscard]] double kernels() const { return std::clamp(1e-3 * tolerance, finest_kernel, coarsest_kernel); }
    // In evaluation, where a density may exceed its field as many times as the condition says.
    [[nodiscard]] double evaluation(double condition) const {
        return std::clamp(0.1 * tolerance / condition, finest_kernel, kernels());
    }
    // What compression drops is the roughest error: a gradient on the surface magnifies it a thousandfold.
    [[nodiscard]] double compression() const { return 0.002 * tolerance; }
    // What it may add to a residual. Up to a condition of 10 the share above covers the growth.
    [[nodiscard]] double residual(double condition) const { return 0.15 * tolerance / std::max(1.0, condition / 10); }
    // Between axes. A derivative multiplies each mode that is dropped by its number.
    [[nodiscard]] double coupling() const { return 0.05 * std::clamp(tolerance, 1e-15, 2e-5); }
    // The residual of the iteration between axes, which is smooth.
    [[nodiscard]] double iteration() const { return std::max(0.2 * tolerance, finest_iteration); }

    // ---- What draws a warning or a refusal ----
    [[nodiscard]] double gradients() const { return 10 * tolerance; }
    [[nodiscard]] double rounding() const { return 10 * tolerance; }
    [[nodiscard]] double near_corners() const { return std::max(5 * tolerance, 1e-13); }
    // Of Neumann data in a cavity, which are themselves resolved only to `data_error`.
    [[nodiscard]] double net_flux(double data_error) const { return std::max({3 * tolerance, 30 * data_error, 1e-13}); }

    static constexpr double finest_kernel = 2e-17;   // a tenth of rounding
    static constexpr double coarsest_kernel = 1e-7;  // where the shortest rule for the logarithm ends
    static constexpr double finest_iteration = 10 * epsilon;
};

}  // namespace axibie
