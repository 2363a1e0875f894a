#include "physics/layer_densities.hpp"

namespace axibie {

Spectrum layer_densities(const Grid &grid, const Layers &layers, Index medium, const Spectrum &density) {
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
