// Where the Gauss nodes of a panel are too few for a target.
#pragma once

#include <vector>

#include "geometry/grid.hpp"
#include "kernels/modal_kernel.hpp"

namespace axibie {

// The points whose distances from two ends sum to less than a limit, but for those in a hole.
struct NearZone {
    Point start, end;
    double limit = 0;
    Point focus{};
    double hole = 0;  // its radius, about the focus of a graded panel

    // For a stretch of curve on which errors fall as rho^-degree, rho being that of the Bernstein ellipse through a
    // singularity. top_speed and bend bound |x'| and |x''| in a parameter from -1 to 1.
    static NearZone around(Point start, Point end, double length, double top_speed, double bend, double e_folds,
                           Index degree);
    static NearZone of(const Panel &panel, double e_folds, Index degree);

    [[nodiscard]] bool contains(Point p) const {
        return norm(p - start) + norm(p - end) < limit && (hole == 0 || norm(p - focus) > hole);
    }
    void include(const NearZone &other) {
        limit = std::max(limit, other.limit + norm(start - other.start) + norm(end - other.end));
    }
};

// Whether two panels are the innermost of a corner, and so short that it outweighs the curvature round the axis.
bool meet_at_graded_corner(const Grid &grid, Index own, Index other);

// The zone of each panel, and a search among them.
class NearZones {
  public:
    NearZones(const Grid &grid, const KernelTraits &traits);

    [[nodiscard]] const NearZone &operator[](Index panel) const { return zones_[panel]; }
    [[nodiscard]] bool is_near(Index panel, Point target) const { return zones_[panel].contains(target); }
    // No target farther than this from an outline's box is near any of its panels.
    [[nodiscard]] double reach(const Outline::Box &box) const { return reaches_[&box - boxes_]; }
    [[nodiscard]] double reach(Index panel) const { return zones_[panel].limit / 2; }
    void find(const Outline &outline, Point target, std::vector<Index> &panels) const;

  private:
    std::vector<NearZone> zones_;
    const Outline::Box *boxes_;
    std::vector<double> reaches_;
};

}  // namespace axibie
