// Fields on a set of nodes, for an interpolative decomposition that serves all modes. Each source gives a few random
// mixtures of its modes. The mixtures differ from source to source, so together they span what the modes span.
#pragma once

#include "nystrom/integrator.hpp"
#include "support/interpolative.hpp"

namespace axibie {

class ModeSketch {
  public:
    void reset(Index nodes, Index sources, Index planes, Index modes, Index mixtures);

    // One plane of the field of one source at consecutive nodes, from consecutive lanes.
    void add_plane(Index source, Index plane, Index first_node, const KernelValues &kernel, Index first_lane,
                   Index count);

    // Scales node j by scales[j], and each source to a norm of about 1, though by no more than 1 / floors[source].
    // Then chooses nodes from which the rest follow to this accuracy.
    // If the nodes are given classes, each follows from those of its own class alone.
    Interpolative decompose(std::span<const double> scales, std::span<const double> floors, double accuracy,
                            std::span<const Index> classes = {});

    // The largest error that a decomposition leaves in the fields of one source, scaled in the same way. An infinite
    // floor keeps a source out of `decompose`, so that it can be such a check.
    [[nodiscard]] double misfit(const Interpolative &decomposition, std::span<const double> scales, Index source,
                                double floor) const;

  private:
    Index nodes_ = 0, sources_ = 0, planes_ = 0, mixtures_ = 0, modes_ = 0;
    bool mixed_ = false;
    std::vector<double> fields_;  // [source][plane][mixture][node]
    std::vector<double> random_, folded_;
    Buffer<double> tall_;
};

}  // namespace axibie
