#include "physics/layer_densities.hpp"
#include "spectra/vectors.hpp"

namespace axibie {

Spectrum layer_densities(const Grid &grid, const Layers &layers, Index medium, const Spectrum &density) {
    return layers.physics->layers({grid, layers, medium, density});
}

Spectrum Physics::layers(const LayersInMedium &of) const {
    const auto &[grid, layers, medium, density] = of;
    Spectrum::Shape shape = density.shape();
    const Index dimension = layers.physics->dimension();
    shape.components = 2 * dimension;
    Spectrum result(shape);
    for (Index body = 0; body < grid.bodies(); ++body) {
        for (Index column = 0; column < density.shape().components; ++column) {
            const Layer &layer = layers.bodies[body].layers[column * layers.media() + medium];
            result.add_scaled(column % dimension, layer.single, density, column, grid.first_node(body),
                              grid.first_node(body + 1));
            result.add_scaled(dimension + column % dimension, layer.dipole, density, column, grid.first_node(body),
                              grid.first_node(body + 1));
        }
        const MatrixView<double> values = result.all();
        for (Index column = 0; column < values.columns && layers.bodies[body].evened; ++column) {
            if (column / shape.parts % shape.components >= dimension) continue;
            for (Index i = grid.first_node(body); i < grid.first_node(body + 1); ++i)
                values(i, column) *= grid.nodes()[i].evenness;
        }
    }
    return result;
}

void add_turning(const Layers &layers, const Grid &grid, Index from, Index to, Spectrum &values) {
    if (std::ranges::all_of(layers.bodies, [](const BodyLayers &body) { return body.turning == 0.0; })) return;
    Spectrum pair = values.components(from, 1).components(0, 2);
    add_azimuthal_derivative(pair, 1, 1, 0, grid.nodes());
    for (Index body = 0; body < grid.bodies(); ++body)
        values.add_scaled(to, layers.bodies[body].turning, pair, 1, grid.first_node(body), grid.first_node(body + 1));
}

Spectrum local_traces(const Layers &layers, const Grid &grid, const Spectrum &fields) {
    const Physics &physics = *layers.physics;
    const Index dimension = physics.dimension();
    Spectrum traces(fields.shape());
    std::vector<LocalTrace> forms(grid.size());
    for (Index k = 0; k < 2 * dimension; ++k) {
        for (Index i = 0; i < grid.size(); ++i)
            forms[i] =
                physics.local_trace(static_cast<LocalComponent>(k % dimension), k >= dimension, grid.nodes()[i].normal);
        const Index first = forms[0].field * dimension;
        fields.for_each_row([&](const Spectrum::Row &row) {
            const double *radial = fields.at(row, first), *azimuthal = fields.at(row, first + 1),
                         *axial = fields.at(row, first + 2);
            double *to = traces.at(row, k);
            for (Index i = 0; i < grid.size(); ++i)
                to[i] = dot(forms[i].direction, {radial[i], azimuthal[i], axial[i]});
        });
    }
    add_turning(layers, grid, dimension + static_cast<Index>(LocalComponent::across_odd),
                dimension + static_cast<Index>(LocalComponent::along), traces);
    return traces;
}

std::vector<bool> bodies_with_dipoles(const LayersInMedium &of) {
    std::vector<bool> result(of.layers.bodies.size());
    for (Index body = 0; body < count_of(result); ++body) {
        for (Index column = 0; column < of.layers.columns; ++column) {
            if (of.layers.bodies[body].layers[column * of.layers.media() + of.medium].dipole != 0.0)
                result[body] = true;
        }
    }
    return result;
}

}  // namespace axibie
