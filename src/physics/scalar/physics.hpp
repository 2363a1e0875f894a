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

    [[nodiscard]] std::span<const SourceKind> source_kinds() const override;
    void fit_source(Source &source, const SourceMedium &medium) const override;
    [[nodiscard]] Complex charge_of(const Source &source, Complex coefficient) const override;
    void add_source_field(const Source &source, Complex wavenumber, Index field, Vector point,
                          Complex *values) const override;

  private:
    [[nodiscard]] FieldRecipe value_recipe(const LayersInMedium &of, Spectrum density, double accuracy) const;
};

}  // namespace axibie
