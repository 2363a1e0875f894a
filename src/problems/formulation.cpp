#include "problems/formulation.hpp"

namespace axibie {

std::vector<Complex> BodyFormulation::diagonal(const Physics &physics) const {
    const Index media = count_of(sides), unknowns = count_of(density_measures);
    std::vector<Complex> result(unknowns * unknowns);
    for (Index row = 0; row < unknowns; ++row) {
        result[row * unknowns + row] = own_term;
        for (Index k = 0; k < unknowns * media; ++k) {
            const Index column = k / media, medium = k % media;
            const Trace &trace = layers.traces[row * media + medium];
            const Layer &layer = layers.layers[k];
            result[row * unknowns + column] += sides[medium] * physics.jump(trace, layer);
        }
    }
    return result;
}

// Near a corner a derivative's rows are as large as the inverse of the panel's length. Beside a value, they must give
// way to it faster than that: collocated fluxes leak charge at a corner, and values do not.
double BodyFormulation::taper(double panel_length) const {
    constexpr double long_panel = 0.25;  // of the body's length
    if (!direct || direct->taper == DirectTerms::Taper::whole) return 1;
    const double share = std::min(1.0, panel_length / (long_panel * length));
    return direct->taper == DirectTerms::Taper::none        ? 0
           : direct->taper == DirectTerms::Taper::by_length ? share
                                                            : square(share);
}

Complex Balance::Term::measure(const SurfaceGrid &grid, const Spectrum &values, Index load) const {
    if (motion) return weight * motion->work_of(values, {grid, body, load, component});
    const SurfaceGrid::BodyPlace &place = grid.bodies()[body];
    return weight * values.integral(*grid.group_of(body).grid, load, component, place.first_node,
                                    place.first_node + place.nodes);
}

std::pair<double, double> Formulation::coefficient_range() const {
    const auto [least, most] = std::ranges::minmax(coefficients, {}, [](Complex a) { return std::abs(a); });
    return {std::abs(least), std::abs(most)};
}

Layers Formulation::layers_of(std::span<const Index> some, Index first_column, Index count) const {
    Layers layers{wavenumbers,     std::vector(unknowns, Direction::normal), count, is_complex, {}, physics,
                  is_hypersingular};
    for (const Index body : some) {
        BodyLayers &own = layers.bodies.emplace_back(bodies[body].layers);
        own.layers.erase(own.layers.begin(), own.layers.begin() + first_column * layers.media());
        own.layers.resize(count * layers.media());
        if (first_column > 0) own.constants.clear();
    }
    if (components.empty()) return layers;
    layers.row_components.assign(components.begin(), components.begin() + unknowns);
    layers.column_components.assign(components.begin() + first_column, components.begin() + first_column + count);
    return layers;
}

}  // namespace axibie
