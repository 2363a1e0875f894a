#include "physics/stokes/physics.hpp"

#include "physics/known.hpp"
#include "physics/layer_densities.hpp"
#include "physics/stokes/kernel.hpp"
#include "physics/stokes/stress.hpp"

namespace axibie {
namespace {

FieldRecipe velocity_recipe(const LayersInMedium &of, double accuracy) {
    const Spectrum layers = layer_densities(of.grid, of.layers, of.medium, of.density);
    Layers seen{{0.0}, std::vector(3, Direction::normal), 3, false, {}};
    const std::vector<bool> has_dipoles = bodies_with_dipoles(of);
    if (std::find(has_dipoles.begin(), has_dipoles.end(), true) != has_dipoles.end()) seen.columns = 6;
    for (const bool has : has_dipoles) {
        BodyLayers &body =
            seen.bodies.emplace_back(BodyLayers{std::vector(3, Trace{1, 0}), std::vector(3, Layer{1, 0})});
        body.layers.resize(seen.columns, Layer{0, has ? 1 : 0});
    }
    const Index columns = seen.columns;
    FieldRecipe recipe{
        stokes_kernel(std::make_shared<const Layers>(std::move(seen)), accuracy), layers.components(0, columns), {}};
    for (Index k = 0; k < 3 * layers.shape().loads; ++k) recipe.integrals.push_back({k % 3, k / 3});
    return recipe;
}

}  // namespace

std::unique_ptr<ModalKernel> Stokes::kernel(Layers layers, double accuracy) const {
    return stokes_kernel(std::make_shared<const Layers>(std::move(layers)), accuracy);
}

// Across the surface along the normal, D jumps by the density and the traction of S by its opposite.
Complex Stokes::jump(const Trace &trace, const Layer &layer) const {
    return (trace.value * layer.dipole - trace.derivative * layer.single) / 2.0;
}

std::span<const FieldKind> Stokes::fields() const {
    static constexpr std::array<FieldKind, 3> kinds{
        {{"velocity", 3}, {"stress", 9, true, true}, {"pressure", 1, true, true}}};
    return kinds;
}

FieldRecipe Stokes::recipe(Index field, const LayersInMedium &of, double accuracy) const {
    // A bubble's pressure is a huge density, which would hide the modes that matter to the liquid.
    const Index modes = layer_densities(of.grid, of.layers, of.medium, of.density).significant_modes(10 * accuracy);
    const Spectrum density = of.density.part(0, of.density.shape().loads, modes);
    const LayersInMedium active{of.grid, of.layers, of.medium, density};
    FieldRecipe result = field == value_field ? velocity_recipe(active, accuracy)
                         : field == pressure  ? pressure_recipe(active, accuracy)
                                              : stress_recipe(active, accuracy);
    for (Index body = 0; body < of.grid.bodies(); ++body)
        result.is_silent.push_back(!of.layers.has_layer(body, of.medium));
    return result;
}

Spectrum Stokes::from_traces(Index /*field*/, const Grid & /*grid*/, const Spectrum &traces) const {
    return traces.components(0, 3);
}

std::shared_ptr<const Physics> stokes() { return std::make_shared<const Stokes>(); }

}  // namespace axibie
