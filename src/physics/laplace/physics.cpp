#include "physics/scalar/physics.hpp"

#include "physics/known.hpp"
#include "physics/laplace/kernel.hpp"
#include "physics/layer_densities.hpp"
#include "spectra/surface_gradient.hpp"

namespace axibie {
namespace {

class Laplace final : public ScalarPhysics {
  public:
    [[nodiscard]] std::string_view name() const override { return "laplace"; }
    [[nodiscard]] bool allows(bool /*is_complex*/) const override { return true; }

    [[nodiscard]] std::unique_ptr<ModalKernel> kernel(Layers layers, double accuracy) const override {
        return laplace_kernel(std::make_shared<const Layers>(std::move(layers)), accuracy);
    }

    [[nodiscard]] bool has_force() const override { return true; }

    // In a foreign field u, a charge s feels -s grad u. A double layer m acts as the current n x grad m.
    [[nodiscard]] ForceLaw force_law(const LayersInMedium &of) const override {
        const Spectrum layers = layer_densities(of.grid, of.layers, of.medium, of.density);
        const Spectrum current = surface_curl(of.grid, layers, 1, bodies_with_dipoles(of));
        ForceLaw law{Spectrum(layers.shape().with_components(4)), [](const double *sources, Vector gradient) {
                         return cross(Vector::from(sources + 1), gradient) - sources[0] * gradient;
                     }};
        law.sources.add_scaled(0, 1, layers, 0, 0, of.grid.size());
        for (const Index c : {0, 1, 2}) law.sources.add_scaled(1 + c, 1, current, c, 0, of.grid.size());
        return law;
    }
};

}  // namespace

std::shared_ptr<const Physics> laplace() { return std::make_shared<const Laplace>(); }

}  // namespace axibie
