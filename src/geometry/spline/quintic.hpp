// Piecewise quintics in Hermite form, with the arc length as their parameter, nearly.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "geometry/segment.hpp"

namespace axibie::spline {

// The curve at a knot, with its first and second derivatives.
struct Jet {
    Point position, first, second;
};

// One interval, of length h in the parameter.
struct Quintic {
    Jet from, to;
    double h = 0;

    // At the fraction u of the interval. The rounding error is least at u = 0.
    [[nodiscard]] Point position(double u) const;
    [[nodiscard]] Point derivative(double u) const;
    [[nodiscard]] Quintic reversed() const;
    [[nodiscard]] double arc_length() const;
    // The derivative's Bezier points, in whose convex hull it lies.
    [[nodiscard]] std::array<Point, 5> derivative_hull() const;
};

// Which derivatives at a knot are the spline's to choose. On a pole, symmetry makes r'' = 0 and z' = 0.
enum class Freedom : unsigned char { none, pole, all };

// Sets the free derivatives to minimise the integral of |x'''|^2, which makes four derivatives continuous at free
// knots. steps[j] is the parameter's step from knot j to knot j + 1.
void fair(std::span<Jet> jets, std::span<const double> steps, std::span<const Freedom> freedom);

SegmentPtr quintic_segment(std::vector<Jet> jets, std::span<const double> steps);

}  // namespace axibie::spline
