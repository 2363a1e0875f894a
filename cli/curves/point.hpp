// Points of a plane. In a profile, x is the radius r and y is the position z along the axis.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <vector>

namespace cli {

constexpr double pi = std::numbers::pi, infinity = std::numeric_limits<double>::infinity();

struct Point {
    double x = 0, y = 0;

    friend bool operator==(Point, Point) = default;
};

using Polyline = std::vector<Point>;

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double norm(Point a) { return std::sqrt(dot(a, a)); }
inline Point unit_along(Point a) { return 1 / norm(a) * a; }
// A quarter turn anticlockwise.
inline Point left_of(Point a) { return {-a.y, a.x}; }
inline Point at_angle(double radians) { return {std::cos(radians), std::sin(radians)}; }
// From a to b, anticlockwise, between -pi and pi.
inline double angle_between(Point a, Point b) { return std::atan2(cross(a, b), dot(a, b)); }

// How far from a to b the point of that segment lies which is nearest to p.
inline double share_nearest(Point a, Point b, Point p) {
    return a == b ? 0 : std::clamp(dot(p - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
}

struct Box {
    Point low{infinity, infinity}, high{-infinity, -infinity};

    void add(Point p) {
        low = {std::min(low.x, p.x), std::min(low.y, p.y)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y)};
    }
    [[nodiscard]] Point extent() const { return high - low; }
    [[nodiscard]] double size() const { return std::max(extent().x, extent().y); }
    [[nodiscard]] bool is_near(Point p, double margin) const {
        return p.x >= low.x - margin && p.x <= high.x + margin && p.y >= low.y - margin && p.y <= high.y + margin;
    }
};

// p goes to origin + p.x across + p.y up.
struct Affine {
    Point across{1, 0}, up{0, 1}, origin{};

    [[nodiscard]] Point turned(Point p) const { return p.x * across + p.y * up; }
    Point operator()(Point p) const { return origin + turned(p); }
    // The map that applies `first` and then this one.
    [[nodiscard]] Affine after(const Affine &first) const {
        return {turned(first.across), turned(first.up), (*this)(first.origin)};
    }
};

using Vector = std::array<double, 3>;

inline double dot(const Vector &a, const Vector &b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
inline double norm(const Vector &a) { return std::hypot(a[0], a[1], a[2]); }
inline Vector scaled(double factor, const Vector &a) { return {factor * a[0], factor * a[1], factor * a[2]}; }
inline Vector sum(const Vector &a, const Vector &b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }
inline Vector cross(const Vector &a, const Vector &b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

}  // namespace cli
