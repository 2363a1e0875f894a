// Where on its surfaces a solution may miss the tolerance although its grid resolves it, and the warnings for results
// from there. These are plain data, so that they can be saved, and carried into sums of solutions.
#pragma once

#include "geometry/surface_grid.hpp"
#include "problems/error_budget.hpp"
#include "results/basis.hpp"
#include "support/error.hpp"

namespace axibie {

struct WeakSpots {
    // About an edge, a tip or a jump in curvature, results within these radii may miss the tolerance.
    struct Zone {
        Point centre;
        double value_radius = 0, gradient_radius = 0;
    };
    // What limits gradients on one panel.
    struct Stretch {
        double slope_error = 0;  // relative, from what the panel does not resolve; outside the zones
        double noise = 0;        // rounding: over the nodes' spacing, it is a relative error
    };
    struct Group {
        std::vector<Zone> zones;  // with rising z
        std::vector<Stretch> panels;
        double widest = 0;  // of the zones' radii

        void set_zones(std::vector<Zone> unsorted);
        // Null if the ring lies in none.
        [[nodiscard]] const Zone *zone_at(Point ring, bool for_gradients) const;
    };

    std::vector<Group> groups;
};

// Gathers what must be said of the results at some places.
class Caveats {
  public:
    Caveats(const WeakSpots &spots, const Basis &basis, bool for_gradients);

    // A ring about a group's axis, with the nearest place on that group's panels. It stands for so many results.
    void include(Index group, Point ring, const Anchor &nearest, Index results = 1);
    // `noun` is like "targets", and `total` counts them all.
    [[nodiscard]] Warning warning(const char *noun, Index total) const;

  private:
    // A panel on which gradients miss the tolerance. At a distance d, the error is less by (1 + d / reach)^2.
    struct CoarsePanel {
        Index panel = 0;
        double error = 0, reach = 0;
    };
    void include_coarse_panels(Index group, Point ring, const Anchor &nearest, Index results);

    const WeakSpots &spots_;
    const Basis &basis_;
    const SurfaceGrid &grid_;
    ErrorBudget budget_;
    bool for_gradients_;
    Index in_zones_ = 0, first_body_ = 0;
    const WeakSpots::Zone *first_zone_ = nullptr;
    double rounding_ = 0;
    std::vector<std::vector<CoarsePanel>> coarse_panels_;  // by group, the worst first
    Index unresolved_ = 0, worst_body_ = 0;
    double worst_error_ = 0;
    Point worst_place_;
};

}  // namespace axibie
