// Straight stand-ins for parts of panels, which halving makes as close as needed.
#pragma once

#include <utility>

#include "geometry/panel.hpp"

namespace axibie {

// Part of a panel, which lies within `sag` of its chord.
struct Chord {
    Chord(const Panel &whole, double u0, double u1)
        : panel(&whole),
          from(u0),
          to(u1),
          start(whole.position(u0).value()),
          end(whole.position(u1).value()),
          sag(whole.acceleration.bound() * square(u1 - u0) / 8) {}

    [[nodiscard]] std::array<Chord, 2> halves() const {
        std::array<Chord, 2> halves{*this, *this};
        halves[0].to = halves[1].from = (from + to) / 2;
        halves[0].end = halves[1].start = panel->position(halves[0].to).value();
        halves[0].sag = halves[1].sag = sag / 4;
        return halves;
    }
    [[nodiscard]] Point nearest(Point p) const {
        const Point along = end - start;
        return along == Point{} ? start
                                : start + std::clamp(dot(p - start, along) / dot(along, along), 0.0, 1.0) * along;
    }

    const Panel *panel;
    double from, to;
    Point start, end;
    double sag;
};

// The least distance between two chords, and a place where they have it.
inline std::pair<double, Point> approach(const Chord &a, const Chord &b) {
    std::pair<double, Point> best{infinity, {}};
    for (const auto &[chord, p] : {std::pair{&a, b.start}, {&a, b.end}, {&b, a.start}, {&b, a.end}}) {
        const double distance = norm(chord->nearest(p) - p);
        if (distance < best.first) best = {distance, p};
    }
    const double start_side = cross(b.end - b.start, a.start - b.start),
                 end_side = cross(b.end - b.start, a.end - b.start);
    if (start_side * end_side < 0) {
        const Point crossing = a.start + (start_side / (start_side - end_side)) * (a.end - a.start);
        const double distance = norm(b.nearest(crossing) - crossing);
        if (distance < best.first) best = {distance, crossing};
    }
    return best;
}

}  // namespace axibie
