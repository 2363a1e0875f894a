// A field on one face of one body, ring by ring, in each load's own unit.
#pragma once

#include "results/solution.hpp"

namespace axibie {

// Refuses a problem whose field is not made of known layers. `what` is like "flux".
void require_layers(const Basis &basis, const char *what);

class FaceField {
  public:
    enum class Sources { all, other_bodies };
    // series[(load * components + component) * parts + part], for the loads of the pass
    using Series = std::vector<FourierSeries>;

    FaceField(const Solution &solution, Index body, Face face, Index field, Pass pass, const Workers &workers,
              Sources sources = Sources::all);

    // At a place on the body, among its group's panels. It lasts until this worker's next call.
    const Series &at(const Anchor &place, Index worker = 0);
    // Calls use(node, series, worker) for each of the body's nodes, numbered among its group's.
    void for_each_node(Stage stage, const std::function<void(Index, const Series &, Index)> &use);

  private:
    void add_foreign(const Anchor &place, Series &series) const;

    const Grid &grid_;
    SurfaceGrid::BodyPlace body_;
    double side_;
    Index without_body_;
    const Workers &workers_;
    std::shared_ptr<const RingField> own_;  // of the body's group
    RingField::Reader reader_;
    Spectrum foreign_;  // of all other groups, at the nodes; empty if there are none
};

}  // namespace axibie
