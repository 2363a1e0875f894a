// Where the curves of a drawing meet, pair by pair.
#pragma once

#include "geometry/section/drawing.hpp"
#include "geometry/section/limits.hpp"

namespace axibie::section {

// A spot on each of two curves, within their tolerance of each other.
using Touch = std::array<Spot, 2>;

struct Meeting {
    std::array<Index, 2> traces{};
    Touch spots{};
    double play = 0;  // how far along the curves it could move and stay within the tolerance
};

// Forward along a trace, through a loop's start if need be.
struct StretchInPlane {
    Index trace = 0;
    Spot from, to;
};

struct Meetings {
    std::vector<Meeting> points;  // those with the plane include the ends of each stretch
    std::vector<StretchInPlane> stretches;
};

// Refuses curves that lie along each other.
Meetings find_meetings(const Drawing &drawing, Effort &effort);

inline double tolerance_between(const Trace &a, const Trace &b) { return std::max(a.tolerance, b.tolerance); }

}  // namespace axibie::section
