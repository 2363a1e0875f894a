// The interpolative decomposition of one cluster, from its fields to and from some outside nodes. One set of nodes
// serves as the skeleton of the rows and of the columns, in all modes.
#pragma once

#include <span>

#include "nystrom/entries.hpp"
#include "nystrom/mode_sketch.hpp"
#include "support/interpolative.hpp"
#include "systems/direct/outside_samples.hpp"

namespace axibie {

// Holds scratch space, so each thread has its own.
class ClusterDecomposer {
  public:
    ClusterDecomposer(Entries &entries, Index worker);

    struct Result : Interpolative {
        double misfit = 0;  // the largest error in the fields of the samples that were kept as checks
    };
    // The nodes are sorted. `scales` are those of SkeletonBox, and the weights are for nodes scaled so.
    Result decompose(std::span<const Index> nodes, std::span<const double> scales,
                     const OutsideSampler::Samples &samples, double arc_length, double accuracy);

  private:
    [[nodiscard]] double emphasis(Index node, double arc_length, double accuracy) const;
    [[nodiscard]] double usual_entry(double first_kind_length, double distance, double r) const;
    [[nodiscard]] std::vector<double> floors(std::span<const Index> nodes, std::span<const Index> samples,
                                             double arc_length) const;
    void add_runs(const EntryBatch &batch, Sweep sweep, Index first_source, std::span<const Slot> columns);

    Entries &entries_;
    const Equation &equation_;
    const Grid &grid_;
    Index worker_;
    // In a direct formulation a flux's entries are far smaller near a corner than a potential's, and the flux far
    // larger. So each sample's field is taken apart into the two kinds of column, which are scaled by themselves, and a
    // node stands only for those whose columns are of the same kinds.
    Index kinds_;
    ModeSketch sketch_;
};

}  // namespace axibie
