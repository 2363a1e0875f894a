// A binary tree of panels by their place in the half plane, so that the two faces of a corner or a thin body, and
// bodies that all but touch, stay together.
#pragma once

#include "geometry/grid.hpp"
#include "systems/direct/grid_change.hpp"

namespace axibie {

class ClusterTree {
  public:
    struct Cluster {
        Index first = 0, last = 0;  // among the sorted panels
        std::array<Index, 2> children{-1, -1};
        Index height = 0;
        Index earlier = -1;  // the cluster of an earlier tree that it follows from

        [[nodiscard]] bool is_leaf() const { return children[0] < 0; }
    };

    // The grid must outlive it.
    ClusterTree(const Grid &grid, Index leaf_panels);
    // With the earlier tree's clusters, so that what was found for them may serve again.
    ClusterTree(const Grid &grid, const ClusterTree &earlier, const GridChange &change);

    // Children come before their parent, and the root last.
    [[nodiscard]] const std::vector<Cluster> &clusters() const { return clusters_; }
    [[nodiscard]] Index panel(Index sorted_index) const { return sorted_[sorted_index]; }
    [[nodiscard]] bool holds(const Cluster &cluster, Index panel) const {
        return cluster.first <= place_[panel] && place_[panel] < cluster.last;
    }
    [[nodiscard]] const std::vector<Index> &leaf_of_panel() const { return leaf_; }

  private:
    Index build(Index first, Index last);
    Index follow(const ClusterTree &earlier, Index index, const std::vector<Index> &starts);
    Index join(Index first_child, Index second_child);
    Index choose_cut(Index first, Index last);

    const Grid &grid_;
    Index leaf_panels_;
    std::vector<PrecisePoint> centres_;
    std::vector<Index> sorted_, place_, leaf_;
    std::vector<Cluster> clusters_;
};

}  // namespace axibie
