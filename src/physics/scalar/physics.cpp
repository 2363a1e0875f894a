#include "physics/scalar/physics.hpp"

#include "physics/layer_densities.hpp"
#include "physics/scalar/gradient.hpp"
#include "physics/scalar/point_sources.hpp"
#include "physics/scalar/rough_point_sources.hpp"
#include "spectra/surface_gradient.hpp"

namespace axibie {

// Across the surface along the normal, D jumps by the density and dS/dn by its opposite.
Complex ScalarPhysics::jump(const Trace &trace, const Layer &layer) const {
    return (trace.value * layer.dipole - trace.derivative * layer.single) / 2.0;
}

void ScalarPhysics::add_point_fields(const PointSum &sum) const {
    is_rough_and_static(sum) ? add_rough_point_fields(sum) : add_scalar_point_fields(sum);
}

std::span<const FieldKind> ScalarPhysics::fields() const {
    static constexpr std::array<FieldKind, 2> kinds{{{"field", 1, false}, {"gradient", 3, true}}};
    return kinds;
}

FieldRecipe ScalarPhysics::value_recipe(const LayersInMedium &of, Spectrum density, double accuracy) const {
    const Layers &all = of.layers;
    Layers seen{{all.wavenumbers[of.medium]}, {Direction::normal}, density.shape().components, all.is_complex, {}};
    // More columns than a single and a double layer would only repeat the kernels.
    if (seen.columns > 2) {
        seen.columns = 2;
        seen.bodies.assign(all.bodies.size(), {{{1, 0}}, {{1, 0}, {0, 1}}});
        return FieldRecipe::plain(kernel(std::move(seen), accuracy), layer_densities(of.grid, all, of.medium, density));
    }
    for (const BodyLayers &body : all.bodies) {
        seen.bodies.push_back({{{1, 0}}, {}, {}, body.evened});
        for (Index column = 0; column < seen.columns; ++column)
            seen.bodies.back().layers.push_back(body.layers[column * all.media() + of.medium]);
    }
    return FieldRecipe::plain(kernel(std::move(seen), accuracy), std::move(density));
}

FieldRecipe ScalarPhysics::recipe(Index field, const LayersInMedium &of, double accuracy) const {
    Spectrum active = of.density.part(0, of.density.shape().loads, of.density.significant_modes(10 * accuracy));
    FieldRecipe result = field == derivative_field ? gradient_recipe({of.grid, of.layers, of.medium, active}, accuracy)
                                                   : value_recipe(of, std::move(active), accuracy);
    for (Index body = 0; body < of.grid.bodies(); ++body)
        result.is_silent.push_back(!of.layers.has_layer(body, of.medium));
    return result;
}

Spectrum ScalarPhysics::from_traces(Index field, const Grid &grid, const Spectrum &traces) const {
    if (field == value_field) {
        Spectrum values(traces.shape().with_components(1));
        values.add_scaled(0, 1, traces, 0, 0, grid.size());
        return values;
    }
    Spectrum gradient = surface_gradient(grid, traces, 0);
    traces.for_each_row([&](const Spectrum::Row &row) {
        const double *across = traces.at(row, 1);
        double *radial = gradient.at(row, 0), *axial = gradient.at(row, 2);
        for (Index i = 0; i < grid.size(); ++i) {
            radial[i] += grid.nodes()[i].normal.r * across[i];
            axial[i] += grid.nodes()[i].normal.z * across[i];
        }
    });
    return gradient;
}

}  // namespace axibie
