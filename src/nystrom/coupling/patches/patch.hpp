// Parts of a member's surface: the rings of a band, over an arc of the angle.
#pragma once

#include "nystrom/coupling/ensemble.hpp"

namespace axibie {

// Some of the equal steps round a ring. A source covers them. A target has a point at the start of each, which are the
// angles of its grid.
struct Arc {
    Index first = 0, count = 1, steps = 1;
    bool is_target = false;

    [[nodiscard]] bool is_ring() const { return count == steps; }
    [[nodiscard]] double half_angle() const {
        return is_ring() ? pi : pi * real(is_target ? count - 1 : count) / real(steps);
    }
    [[nodiscard]] double middle() const { return 2 * pi * real(first) / real(steps) + half_angle(); }
    [[nodiscard]] std::array<Arc, 2> halves() const;
    auto operator<=>(const Arc &) const = default;
};

struct SurfacePatch {
    Band band;
    Arc arc;
    auto operator<=>(const SurfacePatch &) const = default;
};

// The lengths of a patch along its curve and round its axis, as they bear on the points that it needs.
double length_along(const Ensemble &members, const SurfacePatch &patch);
double length_around(const Ensemble &members, const SurfacePatch &patch);

// The least distance between the nodes' arcs of two patches, less a small margin. It is 0 if both are so much longer
// than their distance that it would be dear to find.
double patch_distance(const Ensemble &members, const SurfacePatch &first, const SurfacePatch &second);

// The angles that a patch needs towards anything at least a distance away.
Index angles_at_distance(const Ensemble &members, const SurfacePatch &patch, double distance, double accuracy);

}  // namespace axibie
