// Random generating curves. Each fits the unit ball, and runs with the solid on its left.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "axibie.h"
#include "space.hpp"

namespace property {

struct Point {
    double r = 0, z = 0;
};

inline Vector around_axis(Point point, double angle) {
    return {point.r * std::cos(angle), point.r * std::sin(angle), point.z};
}

// A line from `from` to `to`, or else from + (1 + ripple cos(waves t)) (radii.r cos t, radii.z sin t).
struct Segment {
    Point from, to{}, radii{};
    double t0 = 0, t1 = 1, ripple = 0, waves = 0;

    [[nodiscard]] bool is_line() const { return radii.r == 0; }
    // r, z, dr/dt, dz/dt
    [[nodiscard]] std::array<double, 4> at(double t) const;
};

struct Shape {
    std::string name;
    std::vector<Segment> segments;
    // The solid holds the disc of radius `room` about `centre`. A sheet has no room.
    Point centre{};
    double room = 0;

    [[nodiscard]] bool is_sheet() const { return room == 0; }
    // Returns the first status that is not AXIBIE_OK.
    int draw_on(axibie_curve *curve, double scale, bool reversed) const;
};

Shape spheroid(double a, double b);
Shape smooth_shape(Draw &draw);
Shape cornered_shape(Draw &draw);
Shape sheet(Draw &draw);

}  // namespace property
