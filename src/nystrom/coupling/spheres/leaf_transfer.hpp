// Between the nodes of a band and the expansions on its sphere, in the frame of its member.
#pragma once

#include "nystrom/coupling/spheres/expansion_batch.hpp"

namespace axibie {

class LeafTransfer {
  public:
    LeafTransfer() = default;
    // The sphere's centre is at a height on the axis.
    LeafTransfer(const InnerField &field, const Grid &grid, NodeRun run, double height, Index modes);

    // Each load has a lane of the batch, from the first given. `charges` are a single and a double layer, times the
    // nodes' weights, and `fields` a value and a normal derivative.
    void gather(const Spectrum &charges, Index degree, Index first_lane, ExpansionBatch &outgoing) const;
    void spread(ExpansionBatch &incoming, Index first_lane, Index degree, bool with_derivative, Spectrum &fields) const;

  private:
    Index first_node_ = 0;
    std::array<ModeMatrices, 2> spread_, gather_;  // nodes x degrees, and the transposes
};

}  // namespace axibie
