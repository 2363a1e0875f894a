// Maxwell's equations at one frequency; see components.hpp. A medium's coefficient is its admittance, relative to the
// vacuum's.
#pragma once

#include "physics/maxwell/components.hpp"
#include "physics/physics.hpp"

namespace axibie {

class Maxwell final : public Physics {
  public:
    static constexpr Index electric = value_field, magnetic = derivative_field;

    // Where the currents of one field start among the components of the layers. Their charge follows them.
    static constexpr Index currents_of(bool is_magnetic) { return is_magnetic ? 0 : electromagnetic_dimension; }

    [[nodiscard]] std::string_view name() const override { return "maxwell"; }
    [[nodiscard]] bool allows(bool is_complex) const override { return is_complex; }
    [[nodiscard]] Index dimension() const override { return electromagnetic_dimension; }
    [[nodiscard]] std::uint64_t odd_components(bool of_layers) const override {
        return of_layers ? 0b0010'1101 : 0b1101'0010;
    }
    [[nodiscard]] Spectrum layers(const LayersInMedium &of) const override;
    [[nodiscard]] LocalTrace local_trace(LocalComponent component, bool is_derivative, Point normal) const override;

    [[nodiscard]] std::unique_ptr<ModalKernel> kernel(Layers layers, double accuracy) const override;
    [[nodiscard]] Complex jump(const Trace &trace, const Layer &layer) const override;
    void derive_data(const Grid &grid, const Layers &layers, Index first, Spectrum &data) const override;
    void add_point_fields(const PointSum &sum) const override;
    [[nodiscard]] const Potentials *potentials() const override;

    [[nodiscard]] std::span<const SourceKind> source_kinds() const override;
    void fit_source(Source &source, const SourceMedium &medium) const override;
    void add_source_field(const Source &source, Complex wavenumber, Index field, Vector point,
                          Complex *values) const override;

    [[nodiscard]] std::span<const FieldKind> fields() const override;
    [[nodiscard]] FieldRecipe recipe(Index field, const LayersInMedium &of, double accuracy) const override;
    [[nodiscard]] bool follows_from_traces(Index /*field*/) const override { return false; }
    [[nodiscard]] Spectrum on_face(Index field, const LayersInMedium &of, double side) const override;

    [[nodiscard]] bool has_far_field() const override { return true; }
    [[nodiscard]] Spectrum far_sources(const LayersInMedium &of) const override;
    void add_far_field(const Grid &grid, Complex wavenumber, const Spectrum &sources, Point heading,
                       std::span<const Complex> angles, Complex factor, Complex *patterns, Index stride) const override;
};

}  // namespace axibie
