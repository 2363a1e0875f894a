// Where a surface of revolution meets the plane y = 0.
#include "base/text.hpp"
#include "plot/section.hpp"

namespace cli {
namespace {

// Along a profile or around a ring. The ends of an oblique cut then miss by under a pixel.
constexpr int fine_steps = 4000;

// A ring of the surface is centre + r (across cos t + lifted sin t), where `across` lies in the plane.
struct Frame {
    Frame(const Vector &origin, const Vector &axis) : origin(origin), axis(axis) {
        const double flat = std::hypot(axis[0], axis[2]);
        across = flat > 0 ? Vector{axis[2] / flat, 0, -axis[0] / flat} : Vector{1, 0, 0};
        lifted = cross(axis, across);
    }

    [[nodiscard]] double height(Point ring) const { return origin[1] + ring.y * axis[1]; }

    [[nodiscard]] Point on(Point ring, Point turn) const {
        const Vector p = sum(sum(origin, scaled(ring.y, axis)),
                             sum(scaled(ring.x * turn.x, across), scaled(ring.x * turn.y, lifted)));
        return {p[0], p[2]};
    }

    // The ring's point in the plane, on the side +1 or -1.
    [[nodiscard]] std::optional<Point> cut(Point ring, double side) const {
        const double sine = height(ring) == 0 ? 0 : -height(ring) / (ring.x * lifted[1]);
        return std::abs(sine) <= 1 ? std::optional(on(ring, {side * std::sqrt(1 - sine * sine), sine})) : std::nullopt;
    }

    Vector origin, axis, across{}, lifted{};
};

Polyline refined(const Polyline &profile) {
    double length = 0;
    for (std::size_t i = 1; i < profile.size(); ++i) length += norm(profile[i] - profile[i - 1]);
    Polyline points{profile.front()};
    for (std::size_t i = 1; i < profile.size(); ++i) {
        const Point span = profile[i] - profile[i - 1];
        const int steps = static_cast<int>(std::ceil(fine_steps * norm(span) / length));
        for (int k = 1; k <= steps; ++k) points.push_back(profile[i - 1] + static_cast<double>(k) / steps * span);
    }
    return points;
}

// For an axis along y, the cut is whole rings.
void add_rings(const Frame &frame, const Polyline &profile, std::vector<Polyline> &lines) {
    for (std::size_t i = 1; i < profile.size(); ++i) {
        const double before = frame.height(profile[i - 1]), after = frame.height(profile[i]);
        if ((before < 0) == (after < 0)) continue;
        const Point ring = profile[i - 1] + before / (before - after) * (profile[i] - profile[i - 1]);
        lines.emplace_back();
        for (int k = 0; k <= fine_steps; ++k) lines.back().push_back(frame.on(ring, at_angle(2 * pi * k / fine_steps)));
    }
}

// The two sides of the cut join where the rings leave the plane.
void add_sides(const Frame &frame, const Polyline &profile, std::vector<Polyline> &lines) {
    for (std::size_t first = 0; first < profile.size(); ++first) {
        Polyline right, left;
        const bool starts_inside = first > 0;
        for (; first < profile.size() && frame.cut(profile[first], 1); ++first) {
            right.push_back(*frame.cut(profile[first], 1));
            left.push_back(*frame.cut(profile[first], -1));
        }
        if (right.empty()) continue;
        if (first < profile.size()) right.push_back(left.back());
        if (starts_inside) left.insert(left.begin(), right.front());
        lines.insert(lines.end(), {right, left});
    }
}

}  // namespace

void Section::add(const Polyline &profile, const Vector &origin, const Vector &axis) {
    constexpr double along_y = 1e-3;  // radians
    const Frame frame(origin, axis);
    if (std::abs(frame.lifted[1]) < along_y) return add_rings(frame, profile, surfaces.back().lines);
    add_sides(frame, origin[1] == 0 && axis[1] == 0 ? profile : refined(profile), surfaces.back().lines);
}

void Section::add(const Curve &curve, const Vector &origin, const Vector &axis) {
    add(curve.outline(), origin, axis);
    for (const Corner &corner : curve.corners()) {
        const std::string words = brief(std::round(100 * corner.degrees) / 100) +
                                  " degrees at r = " + brief(corner.place.x) + ", z = " + brief(corner.place.y);
        for (const double side : {1, -1}) {
            const std::optional<Point> place = Frame(origin, axis).cut(corner.place, side);
            if (place && (side > 0 || corner.place.x > 0)) corners.push_back({*place, words});
        }
    }
}

}  // namespace cli
