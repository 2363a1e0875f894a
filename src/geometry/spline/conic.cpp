#include "geometry/spline/conic.hpp"

namespace axibie::spline {
namespace {

// Twice the signed area of the triangle.
double area(Point a, Point b, Point c) { return cross(b - a, c - a); }

// The conic is [P A X][B C X] [P B D][A C D] = [P B X][A C X] [P A D][B C D], in signed areas. This is its tangent at
// P = points[i], in either sense.
Point tangent_at(const std::array<Point, 5> &points, int i) {
    const Point p = points[i], a = points[(i + 1) % 5], b = points[(i + 2) % 5], c = points[(i + 3) % 5],
                d = points[(i + 4) % 5];
    return area(b, c, p) * area(p, b, d) * area(a, c, d) * (a - p) -
           area(a, c, p) * area(p, a, d) * area(b, c, d) * (b - p);
}

}  // namespace

Point ConicArc::position(double t) const {
    const double middle = 2 * weight * t * (1 - t), end = t * t;
    return from + (1 / (square(1 - t) + middle + end)) * (middle * (apex - from) + end * (to - from));
}

std::optional<ConicArc> conic_arc(const std::array<Point, 5> &points, int first) {
    // In units of the chord, which keeps products of areas in range.
    const Point origin = points[first];
    const double length = norm(points[first + 1] - origin);
    std::array<Point, 5> p;
    for (int i = 0; i < 5; ++i) p[i] = (1 / length) * (points[i] - origin);
    const double sense = area(p[0], p[1], p[2]) > 0 ? 1 : -1;
    for (int i = 0; i < 3; ++i) {
        if (sense * area(p[i], p[i + 1], p[i + 2]) <= 0) return std::nullopt;
    }

    const Point before = p[first - 1], from = p[first], to = p[first + 1], after = p[first + 2];
    const Point leaving = tangent_at(p, first), arriving = tangent_at(p, first + 1);
    if (cross(leaving, arriving) == 0) return std::nullopt;
    const Point apex = (cross(to, arriving) / cross(leaving, arriving)) * leaving;
    const bool within =
        sense * area(from, apex, to) > 0 && sense * area(before, from, apex) > 0 && sense * area(apex, to, after) > 0;
    // Any point of the conic has barycentric coordinates with b_apex^2 = 4 weight^2 b_from b_to.
    const double product = area(before, apex, to) * area(from, apex, before);
    if (!within || !(product > 0)) return std::nullopt;
    return ConicArc{origin, origin + length * apex, points[first + 1],
                    std::abs(area(from, before, to)) / (2 * std::sqrt(product))};
}

}  // namespace axibie::spline
