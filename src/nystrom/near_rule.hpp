// The points that take the place of a panel's Gauss nodes, for a target in its near zone.
#pragma once

#include <vector>

#include "geometry/grid.hpp"
#include "kernels/modal_kernel.hpp"
#include "quadrature/log_rules.hpp"

namespace axibie {

struct Target {
    PrecisePoint position;
    Point normal;   // zero if it has none
    Anchor anchor;  // on the nearest panel, or on none if all are distant
    Index body = 0;
    Index node = -1;        // if it is a node of the grid, exactly on the curve
    bool is_limit = false;  // it stands for the limit on the curve, from the side of its offset

    static Target at_node(const Grid &grid, Index node) {
        return {grid.nodes()[node].position, grid.nodes()[node].normal, grid.anchor(node), grid.panel_of(node).body,
                node};
    }
};

// Points as steps from the foot, in the variable of the panel's grading.
struct NearRule {
    Foot foot;
    double v = 0, pace = 1;  // the variable at the foot, and the slope of the grading there
    std::vector<RulePoint> points;

    // A `scrutiny` above 1 makes a finer rule, to check the usual one against.
    void choose(const Grid &grid, const KernelTraits &traits, Index modes, const Target &target, Index panel,
                double scrutiny = 1);
};

}  // namespace axibie
