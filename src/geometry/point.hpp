// Points and vectors in the half plane (r, z).
#pragma once

#include <algorithm>
#include <cmath>
#include <ostream>

#include "support/numbers.hpp"

namespace axibie {

struct Point {
    double r = 0, z = 0;
    bool operator==(const Point &) const = default;
};

inline Point operator+(Point a, Point b) { return {a.r + b.r, a.z + b.z}; }
inline Point operator-(Point a, Point b) { return {a.r - b.r, a.z - b.z}; }
inline Point operator-(Point a) { return {-a.r, -a.z}; }
inline Point operator*(double s, Point a) { return {s * a.r, s * a.z}; }
inline double dot(Point a, Point b) { return a.r * b.r + a.z * b.z; }
inline double cross(Point a, Point b) { return a.r * b.z - a.z * b.r; }
inline double norm(Point a) { return std::sqrt(dot(a, a)); }
inline Point unit(Point a) { return (1 / norm(a)) * a; }
// The signed angle from a to b, anticlockwise with r to the right and z up.
inline double turn(Point a, Point b) { return std::atan2(cross(a, b), dot(a, b)); }

inline std::ostream &operator<<(std::ostream &stream, Point p) {
    return stream << "(r = " << p.r << ", z = " << p.z << ")";
}

// A position whose distance from a nearby one is free of cancellation.
struct PrecisePoint {
    Precise r, z;

    static PrecisePoint at(Point p) { return {{p.r}, {p.z}}; }
    [[nodiscard]] Point value() const { return {r.value(), z.value()}; }
    PrecisePoint operator+(Point step) const { return {r + step.r, z + step.z}; }
    Point operator-(const PrecisePoint &other) const { return {r - other.r, z - other.z}; }
    bool operator==(const PrecisePoint &) const = default;
};

struct Bounds {
    Point low{infinity, infinity}, high{-infinity, -infinity};

    void include(Point p, double margin = 0) {
        low = {std::min(low.r, p.r - margin), std::min(low.z, p.z - margin)};
        high = {std::max(high.r, p.r + margin), std::max(high.z, p.z + margin)};
    }
    void include(const Bounds &other) {
        include(other.low);
        include(other.high);
    }
    [[nodiscard]] double diameter() const { return norm(high - low); }
    [[nodiscard]] double distance(const Bounds &other) const {
        return norm({std::max({0.0, low.r - other.high.r, other.low.r - high.r}),
                     std::max({0.0, low.z - other.high.z, other.low.z - high.z})});
    }
    [[nodiscard]] double distance(Point p) const { return distance(Bounds{p, p}); }
};

}  // namespace axibie
