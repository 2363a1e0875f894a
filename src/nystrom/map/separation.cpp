// As a function of r alone, a mode of the field of the ring (r', z') is singular at r' +- i |z - z'|, and at the mirror
// images of those, which are farther. The same holds with r and z exchanged.
#include "nystrom/map/separation.hpp"

namespace axibie {
namespace {

// On maps of 40,000 to 90,000 points 2 is as fast, with more terms, and 4 is a tenth slower.
constexpr double least_rho = 2.5;

// Of the ellipse about (-half, half) through a point that is so far beyond its end, and so far across.
double bernstein(double half, double beyond, double across) {
    constexpr double boundless = 1e30;
    const double sum =
        beyond > 0 ? norm({beyond, across}) + norm({beyond + 2 * half, across}) : 2 * norm({half, across});
    if (sum >= boundless * half) return sum > 0 ? boundless : 1;
    return bernstein_rho(sum / (2 * half));
}

Separation from_bounds(const Bounds &sources, const Patch::Box &box) {
    const Point below = box.centre - sources.high, above = sources.low - box.centre;
    const Point gap{std::max({0.0, below.r - box.half.r, above.r - box.half.r}),
                    std::max({0.0, below.z - box.half.z, above.z - box.half.z})};
    return {bernstein(box.half.r, gap.r, gap.z), bernstein(box.half.z, gap.z, gap.r), norm(gap)};
}

// A small box may lie within the bounds of a slanting or curved panel, and still be far from it.
Separation from_panel(const Panel &panel, const Patch::Box &box) {
    const Separation rough = from_bounds(panel.bounds(), box);
    if (rough.is_wide() || panel.length < 2 * norm(box.half)) return rough;
    const double gap = norm(panel.nearest(PrecisePoint::at(box.centre)).offset) - norm(box.half);
    if (gap <= rough.distance) return rough;
    return {std::max(rough.rho_r, bernstein(box.half.r, 0, gap)), std::max(rough.rho_z, bernstein(box.half.z, 0, gap)),
            gap};
}

// Terms fall as rho^-n times the field's size on the ellipse rho, where a wave has grown by exp(phase (rho - 1 / rho) /
// 2).
Index order_for(double widest_rho, double phase, double e_folds) {
    if (std::max(1 / widest_rho, phase) < 0.1 * std::exp(-e_folds)) return 1;
    const auto terms = [&](double rho) { return (e_folds + phase * (rho - 1 / rho) / 2) / std::log(rho); };
    // The best ellipse is near 2 e_folds / (phase log rho), if that is free of sources.
    constexpr double step = 1.2;
    double least = terms(widest_rho), rho = std::min(widest_rho, 2 * e_folds / phase);
    for (int trial = 0; trial < 20 && phase > 0 && rho > step; ++trial) {
        least = std::min(least, terms(rho));
        rho /= step;
    }
    return static_cast<Index>(std::min(least, 1e6)) + 3;
}

}  // namespace

Separation Separation::of(const Grid &grid, const SourceRun &run, const Patch::Box &box) {
    const Separation rough = from_bounds(run.bounds, box);
    if (std::min(rough.rho_r, rough.rho_z) > 2 * least_rho) return rough;
    Separation all;
    for (Index i = run.first_panel; i < run.end_panel && all.is_wide(); ++i)
        all.include(from_panel(grid.panels()[i], box));
    return all;
}

bool Separation::is_wide() const { return std::min(rho_r, rho_z) >= least_rho; }

void Separation::include(const Separation &other) {
    rho_r = std::min(rho_r, other.rho_r);
    rho_z = std::min(rho_z, other.rho_z);
    distance = std::min(distance, other.distance);
}

Patch::Orders Separation::orders(const Patch::Box &box, double wavenumber, double e_folds) const {
    return {order_for(rho_r, wavenumber * box.half.r, e_folds), order_for(rho_z, wavenumber * box.half.z, e_folds)};
}

}  // namespace axibie
