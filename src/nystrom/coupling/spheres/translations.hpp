// The translations of a tree's links. Those between spheres of the same two radii differ only in the distance, so they
// share a Chebyshev series in it, unless they have fewer distances than it would have terms.
#pragma once

#include "nystrom/coupling/spheres/expansion_batch.hpp"

namespace axibie {

// The distances that one series covers.
struct DistanceRange {
    Reach target, source;
    double middle = 0, half_width = 0;
    Index terms = 1;
};

// One way along a link.
struct Transit {
    std::int32_t target = 0, source = 0, range = 0;
};

// Returns the transits of all links, in the order of the ranges, which it fills.
std::vector<Transit> sort_into_ranges(const Ensemble &members, const SphereTree &tree,
                                      std::vector<DistanceRange> &ranges);

class Translation {
  public:
    Translation() = default;
    Translation(const PointKernel &kernel, const DistanceRange &range, std::span<const double> accuracies);

    // Past these degrees every entry is negligible. They are -1 if all are.
    [[nodiscard]] Index target_degree(Index level) const { return levels_[level].target_degree; }
    [[nodiscard]] Index source_degree(Index level) const { return levels_[level].source_degree; }

    // Each lane's axis runs from its source to its target, at a distance of middle + half_width * place.
    void apply(Index level, Index parts, std::span<const double> places, ExpansionBatch &sources,
               ExpansionBatch &targets, std::vector<double> &scratch) const;

  private:
    // The part of one term's matrix for one mode that matters.
    struct Block {
        Index term = 0, mode = 0, sources = 0, targets = 0;
    };
    struct Level {
        std::vector<Block> blocks;
        Index target_degree = -1, source_degree = -1;
    };

    std::vector<ModeMatrices> terms_;  // as source degrees x target degrees
    std::vector<Level> levels_;
};

}  // namespace axibie
