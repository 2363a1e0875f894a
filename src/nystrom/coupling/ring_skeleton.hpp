// A few rings that stand for all the nodes of an axis, towards anything at least some distance from its bodies.
// Fields from there are interpolated from the rings, and by reciprocity charges move to them.
#pragma once

#include "geometry/grid.hpp"
#include "physics/layers.hpp"

namespace axibie {

struct RingSkeleton {
    RingSkeleton(const Grid &grid, const Layers &layers, Index grid_modes, double distance, double accuracy);

    struct Ring {
        Index node, modes, angles;
    };
    std::vector<Ring> rings;
    std::vector<double> gather, spread;  // rings x nodes, and its transpose
    Index modes = 0, points = 0;
};

// The modes on a ring of the field of sources this far from it.
double modes_at_distance(double r, double distance, double wavenumber, double accuracy);

}  // namespace axibie
