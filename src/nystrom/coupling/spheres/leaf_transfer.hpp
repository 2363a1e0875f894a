// Between the nodes of a band and the expansions on its sphere, in the frame of its member.
#pragma once

#include "nystrom/coupling/spheres/expansion_batch.hpp"

namespace axibie {

class LeafTransfer {
  public:
    LeafTransfer() = default;
    // The sphere's centre is at a height on the axis. The spectra of potentials hold the band's nodes alone, and have
    // derivatives along r and z in place of that along the normal.
    LeafTransfer(const InnerField &field, const Grid &grid, NodeRun run, double height, Index modes,
                 bool is_of_potentials);

    // Each load has a lane of the batch, from the first given. `charges` are a single and a double layer, times the
    // nodes' weights, and `fields` a value and a normal derivative.
    void gather(const Spectrum &charges, Index degree, Index first_lane, ExpansionBatch &outgoing) const;
    void spread(ExpansionBatch &incoming, Index first_lane, Index degree, bool with_derivative, Spectrum &fields) const;

    [[nodiscard]] Index modes() const { return count_of(spread_[0]); }

  private:
    Index first_node_ = 0;
    std::vector<ModeMatrices> spread_, gather_;  // by trace: nodes x degrees, and the transposes
};

}  // namespace axibie
