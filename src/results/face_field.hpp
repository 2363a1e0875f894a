// A field on one face of one body, ring by ring, in each load's own unit.
#pragma once

#include "results/solution.hpp"
#include "support/fft.hpp"

namespace axibie {

// Refuses a problem whose field is not made of known layers. `what` is like "flux".
void require_layers(const Basis &basis, const char *what);

bool lies_in_plane(const Basis &basis, Index body);

class FaceField {
  public:
    // series[(load * components + component) * parts + part], for the loads of the pass
    using Series = std::vector<FourierSeries>;

    // The layers of some bodies on the same axis may be left out.
    FaceField(const Solution &solution, Index body, Face face, Index field, Pass pass, const Workers &workers,
              std::span<const Index> left_out = {});

    // At a place on the body, among its group's panels. It lasts until this worker's next call.
    const Series &at(const Anchor &place, Index worker = 0);
    // Calls use(node, series, worker) for each of the body's nodes, numbered among its group's.
    void for_each_node(Stage stage, const std::function<void(Index, const Series &, Index)> &use);

  private:
    // To the field of the body's own group.
    void add_the_rest(const Anchor &place, Index worker, Series &series);
    void add_from_nodes(const Anchor &place, Series &series) const;
    void add_sources(const Anchor &place, Index worker, Series &series);

    const Solution &solution_;
    const Grid &grid_;
    SurfaceGrid::BodyPlace body_;
    Face face_;
    Index field_;
    Pass pass_;
    std::vector<bool> left_out_;  // among the group's bodies
    std::vector<Complex> circle_;
    std::vector<RingTransforms> transforms_;
    const Workers &workers_;
    std::shared_ptr<const RingField> own_;  // of the body's group, unless the densities are the field already
    std::optional<RingField::Reader> reader_;
    Spectrum at_nodes_;           // the field of all other groups, or the whole field; it may be empty
    std::vector<Series> wholes_;  // by worker
};

}  // namespace axibie
