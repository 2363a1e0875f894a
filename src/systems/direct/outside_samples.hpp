// A few nodes outside a cluster whose fields on it span those of all the rest: every near one, and fewer with distance.
// They are nodes of the grid and not proxies, so this needs no knowledge of the kernel.
#pragma once

#include "nystrom/entries.hpp"
#include "systems/direct/cluster_tree.hpp"

namespace axibie {

class OutsideSampler {
  public:
    // `density` is the number of samples from a run of panels as long as it is distant.
    OutsideSampler(const Entries &entries, const ClusterTree &tree, Index density);

    // Sorted. `active` are the cluster's nodes that remain.
    [[nodiscard]] std::vector<Index> samples(const ClusterTree::Cluster &cluster,
                                             const std::vector<Index> &active) const;

  private:
    [[nodiscard]] Index samples_needed(const Outline::Box &box, const Bounds &cluster) const;

    const Entries &entries_;
    const Grid &grid_;
    const ClusterTree &tree_;
    Index density_;
    std::vector<double> arc_lengths_;  // up to each node
};

}  // namespace axibie
