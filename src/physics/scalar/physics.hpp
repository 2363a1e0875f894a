// What Laplace's and Helmholtz's equations share: one scalar field u, with G = exp(ikR) / (4 pi R).
#pragma once

#include "physics/physics.hpp"

namespace axibie {

class ScalarPhysics : public Physics {
  public:
    [[nodiscard]] Complex jump(const Trace &trace, const Layer &layer) const override;
    void add_point_fields(const PointSum &sum) const override;
    [[nodiscard]] std::span<const FieldKind> fields() const override;
    [[nodiscard]] FieldRecipe recipe(Index field, const LayersInMedium &of, double accuracy) const override;
    [[nodiscard]] Spectrum from_traces(Index field, const Grid &grid, const Spectrum &traces) const override;
};

}  // namespace axibie
