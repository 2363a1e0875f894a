// A few nodes outside a cluster whose fields on it span those of all the rest: every near one, and those of the others
// that tell most. They are nodes of the grid and not proxies, so this needs no knowledge of the kernel.
#pragma once

#include <vector>

#include "nystrom/entries.hpp"
#include "systems/direct/cluster_tree.hpp"

namespace axibie {

struct Compression {
    double accuracy = 0;
    double oversampling = 1;  // times the usual number of samples
};

class OutsideSampler {
  public:
    // The entries must have found their near panels.
    OutsideSampler(const Entries &entries, const ClusterTree &tree, const Compression &compression);

    struct Samples {
        std::vector<Index> nodes;   // sorted
        std::vector<Index> checks;  // sorted: those among the nodes that the others should explain
        Index planar_rank = 0;      // see PlanarPivots
    };
    // `active` are the cluster's nodes that remain, sorted. All lower clusters must have been noted.
    [[nodiscard]] Samples samples(Index cluster, const std::vector<Index> &active, double oversampling) const;
    // The nodes that stand for a cluster from now on.
    void note(Index cluster, std::vector<Index> remaining) { summaries_[cluster].remaining = std::move(remaining); }

  private:
    struct Summary {
        Bounds bounds;
        double reach = 0;           // of its panels' near zones
        std::vector<Index> spread;  // a few nodes of each family, which stand for it from afar
        std::vector<Index> remaining;
    };

    [[nodiscard]] std::vector<Index> spread_among(std::vector<Index> nodes) const;
    [[nodiscard]] bool is_distant(const Summary &own, const Summary &other) const;
    void gather(Index cluster, Index other, std::vector<Index> &candidates) const;
    [[nodiscard]] std::vector<Index> near_among(Index cluster, const std::vector<Index> &active,
                                                const std::vector<Index> &candidates) const;

    const Entries &entries_;
    const Equation &equation_;
    const Grid &grid_;
    const ClusterTree &tree_;
    Compression compression_;
    std::vector<Summary> summaries_;
};

}  // namespace axibie
