#include "physics/scalar/physics.hpp"

#include "physics/helmholtz/far_field.hpp"
#include "physics/helmholtz/kernel.hpp"
#include "physics/known.hpp"

namespace axibie {
namespace {

class Helmholtz final : public ScalarPhysics {
  public:
    [[nodiscard]] std::string_view name() const override { return "helmholtz"; }
    [[nodiscard]] bool allows(bool is_complex) const override { return is_complex; }

    [[nodiscard]] std::unique_ptr<ModalKernel> kernel(Layers layers, double accuracy) const override {
        return helmholtz_kernel(std::make_shared<const Layers>(std::move(layers)), accuracy);
    }

    [[nodiscard]] bool has_far_field() const override { return true; }

    void add_far_field(const Grid &grid, Complex wavenumber, const Spectrum &sources, Point heading,
                       std::span<const Complex> angles, Complex factor, Complex *patterns,
                       Index stride) const override {
        add_scalar_far_field(grid, wavenumber, sources, heading, angles, factor, patterns, stride);
    }
};

}  // namespace

std::shared_ptr<const Physics> helmholtz() { return std::make_shared<const Helmholtz>(); }

}  // namespace axibie
