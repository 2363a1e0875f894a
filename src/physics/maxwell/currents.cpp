// From the densities in the surface's frame, to the currents and charges of one medium.
#include "physics/layer_densities.hpp"
#include "physics/maxwell/physics.hpp"
#include "spectra/surface_gradient.hpp"
#include "spectra/vectors.hpp"

namespace axibie {
namespace {

// Of one field, while its current is still in the surface's frame.
enum Part : Index { tangential, azimuthal, charge, parts };

Spectrum local_sources(const LayersInMedium &of, bool is_magnetic) {
    Spectrum sources(of.density.shape().with_components(parts));
    for (Index body = 0; body < of.grid.bodies(); ++body) {
        for (Index column = 0; column < std::min(of.density.shape().components, of.layers.columns); ++column) {
            const Layer &layer = of.layers.bodies[body].layers[column * of.layers.media() + of.medium];
            const FieldPart part = source_part(of.layers.column_components[column], !is_magnetic);
            const Part which = part.bearing == Bearing::tangent     ? tangential
                               : part.bearing == Bearing::azimuthal ? azimuthal
                                                                    : charge;
            sources.add_scaled(which, part.sign * (is_magnetic ? layer.single : layer.dipole), of.density, column,
                               of.grid.first_node(body), of.grid.first_node(body + 1));
        }
    }
    return sources;
}

// div J = dJ_t/dt + (t_r J_t + dJ_theta/dtheta) / r. The first term is the azimuthal part of n x grad J_t, which also
// holds the charges that a current leaves where it ends.
Spectrum divergence_of(const Grid &grid, const Spectrum &currents, const std::vector<bool> &may_end,
                       const std::vector<bool> &carries_on) {
    const Spectrum curl = surface_curl(grid, currents, tangential, may_end, carries_on);
    Spectrum sums = currents.components(0, 2).components(0, 3);
    add_azimuthal_derivative(sums, 2, 1, azimuthal, grid.nodes());
    sums.for_each_row([&](const Spectrum::Row &row) {
        const double *slope = curl.at(row, 1), *current = currents.at(row, tangential);
        double *sum = sums.at(row, 2);
        for (Index i = 0; i < grid.size(); ++i)
            sum[i] += slope[i] + grid.nodes()[i].normal.z / grid.nodes()[i].position.r.high * current[i];
    });
    return sums.components(2, 1);
}

void add_implied_charges(const LayersInMedium &of, const std::vector<bool> &is_implied,
                         const std::vector<bool> &carries_on, Spectrum &sources) {
    if (std::ranges::find(is_implied, true) == is_implied.end()) return;
    const Spectrum divergence = divergence_of(of.grid, sources, is_implied, carries_on);
    const Complex factor = Complex(0, -1) / of.layers.wavenumbers[of.medium];
    for (Index body = 0; body < of.grid.bodies(); ++body) {
        if (is_implied[body])
            sources.add_scaled(charge, factor, divergence, 0, of.grid.first_node(body), of.grid.first_node(body + 1));
    }
}

// The last column of a sheet has what the sources leave of the normal H. It gains that of the faces' mean data, which
// is div (E x n) / ik, and goes into the tapered part of the first row. A sheet's first face is on the side of n.
void add_normal_field(const Grid &grid, const Layers &layers, Index first, Spectrum &data) {
    constexpr Index per_face = 3;
    const Index last = layers.columns - 1;
    Spectrum turned(data.shape().with_components(2));
    std::vector<Index> sheets;
    for (Index body = 0; body < grid.bodies(); ++body) {
        if (layers.bodies[body].turning != 0.0) sheets.push_back(body);
    }
    if (sheets.empty()) return;
    for (Index k = 0; k < 2 * count_of(sheets); ++k) {
        const Index from = grid.first_node(sheets[k / 2]), to = grid.first_node(sheets[k / 2] + 1),
                    along = first + k % 2 * per_face;
        const double share = k % 2 == 0 ? 0.5 : -0.5;
        turned.add_scaled(tangential, share, data, along + 1, from, to);
        turned.add_scaled(azimuthal, -share, data, along, from, to);
    }
    const Spectrum curl = divergence_of(grid, turned, std::vector(grid.bodies(), false), {});
    for (const Index body : sheets) {
        for (Index medium = 0; medium < layers.media(); ++medium) {
            if (layers.has_layer(body, medium))
                data.add_scaled(last, Complex(0, -1) / layers.wavenumbers[medium], curl, 0, grid.first_node(body),
                                grid.first_node(body + 1));
        }
    }
    add_turning(layers, grid, last, layers.columns, data);
    for (const Index body : sheets)
        data.add_scaled(last, -1, data, last, grid.first_node(body), grid.first_node(body + 1));
}

}  // namespace

// The magnetic charge of a given E. To differentiate the data costs fewer digits than a steeper kernel would.
void Maxwell::derive_data(const Grid &grid, const Layers &layers, Index first, Spectrum &data) const {
    add_normal_field(grid, layers, first, data);
    Layers given = layers;
    for (BodyLayers &body : given.bodies) std::fill_n(body.layers.begin(), first * layers.media(), Layer{});
    for (Index medium = 0; medium < layers.media() && first < layers.columns; ++medium) {
        std::vector<bool> has_data(grid.bodies()), carries_on(grid.bodies());
        for (Index body = 0; body < grid.bodies(); ++body) {
            has_data[body] = given.has_layer(body, medium);
            carries_on[body] = !has_data[body] && !implies_charge(layers, body, medium, true);
        }
        const LayersInMedium of{grid, given, medium, data};
        Spectrum sources = local_sources(of, true);
        add_implied_charges(of, has_data, carries_on, sources);
        for (Index k = 0; k < grid.bodies() * layers.columns; ++k) {
            const Index body = k / layers.columns, column = k % layers.columns;
            const Complex single = given.bodies[body].layers[column * layers.media() + medium].single;
            if (layers.column_components[column] != LocalComponent::across_odd || single == 0.0) continue;
            data.add_scaled(column, 1.0 / (source_part(LocalComponent::across_odd, false).sign * single), sources,
                            charge, grid.first_node(body), grid.first_node(body + 1));
        }
    }
}

Spectrum Maxwell::layers(const LayersInMedium &of) const {
    Spectrum result(of.density.shape().with_components(2 * dimension()));
    for (const bool is_magnetic : {false, true}) {
        Spectrum sources = local_sources(of, is_magnetic);
        std::vector<bool> is_implied(of.grid.bodies());
        for (Index body = 0; body < of.grid.bodies(); ++body)
            is_implied[body] =
                of.layers.has_layer(body, of.medium) && implies_charge(of.layers, body, of.medium, is_magnetic);
        add_implied_charges(of, is_implied, {}, sources);
        const Index first = currents_of(is_magnetic);
        result.for_each_row([&](const Spectrum::Row &row) {
            const double *along = sources.at(row, tangential);
            double *radial = result.at(row, first), *axial = result.at(row, first + 2);
            for (Index i = 0; i < of.grid.size(); ++i) {
                radial[i] = of.grid.nodes()[i].normal.z * along[i];
                axial[i] = -of.grid.nodes()[i].normal.r * along[i];
            }
            std::copy_n(sources.at(row, azimuthal), of.grid.size(), result.at(row, first + 1));
            std::copy_n(sources.at(row, charge), of.grid.size(), result.at(row, first + 3));
        });
    }
    return result;
}

}  // namespace axibie
