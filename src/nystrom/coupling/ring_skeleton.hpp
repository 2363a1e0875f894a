// A few rings that stand for a run of nodes, towards any point in space that is at least some distance from them.
// Along each meridian, fields from there are interpolated from the rings, and by reciprocity charges move to them.
#pragma once

#include "nystrom/coupling/ensemble.hpp"

namespace axibie {

struct RingSkeleton {
    std::vector<Index> rings;            // nodes of the grid
    std::vector<double> gather, spread;  // rings x nodes of the run, and its transpose
};

// One for each accuracy, of which the first is the finest. They serve values and normal derivatives, at each
// wavenumber.
std::vector<RingSkeleton> ring_skeletons(const Grid &grid, NodeRun run, const Physics &physics,
                                         std::span<const Complex> wavenumbers, double distance,
                                         std::span<const double> accuracies);

// The modes on a ring of the field of sources this far from it.
inline double modes_at_distance(double r, double distance, double wavenumber, double accuracy) {
    return terms_needed(std::log1p(distance / r), wavenumber * r, -std::log(accuracy));
}

}  // namespace axibie
