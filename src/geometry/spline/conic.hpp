// Arcs of the conic through five points.
#pragma once

#include <array>
#include <optional>

#include "geometry/point.hpp"

namespace axibie::spline {

// A rational quadratic Bezier curve. Its weight is under 1 on an ellipse, 1 on a parabola, and grows without bound as a
// hyperbola sharpens into a corner.
struct ConicArc {
    Point from, apex, to;  // the tangents at the ends meet at the apex
    double weight = 1;

    // For t from 0 to 1.
    [[nodiscard]] Point position(double t) const;
};

// The arc from point `first` to the next, where first is 1 or 2. Nothing unless the five turn one way, and the arc
// keeps within the lines of the chords beside it.
std::optional<ConicArc> conic_arc(const std::array<Point, 5> &points, int first);

}  // namespace axibie::spline
