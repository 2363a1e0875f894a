// The plan of a recursive skeletonisation (Martinsson and Rokhlin 2005), shared by all modes.
#pragma once

#include "nystrom/entries.hpp"
#include "systems/direct/outside_samples.hpp"

namespace axibie {

// Nodes that are eliminated together. To everything outside, the redundant ones act as combinations of the skeleton.
struct SkeletonBox {
    std::vector<Index> nodes;  // the redundant ones, then the skeleton
    // Rows and columns are scaled by these: the square root of the weight that each node has come to stand for.
    std::vector<double> scales;
    Index redundant = 0;
    std::vector<double> interpolation;  // skeleton x redundant
    Index height = 0;                   // above all of its children

    Index cluster = 0;
    Index earlier = -1;  // the box of an earlier plan that it repeats, factors and all

    // A node comes from the skeleton of a child, or has not been in a box before.
    static constexpr Index fresh = -1;
    struct Origin {
        Index box = fresh, place = 0;
    };
    std::vector<Origin> origins;

    [[nodiscard]] Index size() const { return count_of(nodes); }
    [[nodiscard]] Index rank() const { return size() - redundant; }
};

// By rising height. The last box has no skeleton.
using Skeletons = std::vector<SkeletonBox>;

// The plan of the dense method.
Skeletons single_box(const Grid &grid);

Index leaf_panels(Index order);

// A plan for the same equation on an earlier grid, which the tree follows.
struct EarlierPlan {
    const Skeletons &boxes;
    GridChange change;
};
Skeletons choose_skeletons(Entries &entries, const ClusterTree &tree, const Compression &compression,
                           std::optional<EarlierPlan> earlier = {});

}  // namespace axibie
