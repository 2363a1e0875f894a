// Stokes flow. The field is the velocity u, and what stands for its normal derivative is the traction over the
// viscosity.
#pragma once

#include "physics/physics.hpp"

namespace axibie {

class Stokes final : public Physics {
  public:
    static constexpr Index pressure = 2;  // among the fields, after the velocity and the stress

    [[nodiscard]] std::string_view name() const override { return "stokes"; }
    [[nodiscard]] bool allows(bool is_complex) const override { return !is_complex; }
    [[nodiscard]] Index dimension() const override { return 3; }
    [[nodiscard]] std::uint64_t odd_components(bool /*of_layers*/) const override { return 0b010'010; }

    [[nodiscard]] std::unique_ptr<ModalKernel> kernel(Layers layers, double accuracy) const override;
    [[nodiscard]] Complex jump(const Trace &trace, const Layer &layer) const override;
    void add_point_fields(const PointSum &sum) const override;
    [[nodiscard]] const Potentials *potentials() const override;

    [[nodiscard]] std::span<const SourceKind> source_kinds() const override;
    void fit_source(Source &source, const SourceMedium &medium) const override;
    void add_source_field(const Source &source, Complex wavenumber, Index field, Vector point,
                          Complex *values) const override;

    [[nodiscard]] std::span<const FieldKind> fields() const override;
    [[nodiscard]] FieldRecipe recipe(Index field, const LayersInMedium &of, double accuracy) const override;
    [[nodiscard]] Spectrum from_traces(Index field, const Grid &grid, const Spectrum &traces) const override;
    [[nodiscard]] bool follows_from_traces(Index field) const override { return field == value_field; }
    [[nodiscard]] Index pressure_field() const override { return pressure; }
};

}  // namespace axibie
