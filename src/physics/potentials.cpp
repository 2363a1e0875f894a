#include "physics/potentials.hpp"

#include "spectra/vectors.hpp"

namespace axibie {
namespace {

constexpr std::array<Index, Potentials::traces> kept_moments{Potentials::plain, Potentials::radial, Potentials::axial};

void add_multiple(double factor, const double *from, Index count, double *to) {
    for (Index i = 0; i < count; ++i) to[i] += factor * from[i];
}

// Calls use(row of the potentials, trace, component on the rings, factor) for the terms that take the frame's axes to
// those of space.
template <class Use>
void for_each_share(const Frame &frame, Index functions, const Spectrum::Row &row, Use &&use) {
    const std::array axes{frame.first, frame.second, frame.axis};
    for (Index k = 0; k < functions * Potentials::traces; ++k) {
        const Index function = k / Potentials::traces, trace = k % Potentials::traces, first = function / 3 * 3;
        const auto share = [&](Index in_space, double factor) {
            use(Spectrum::Row{row.mode, row.load * functions + in_space, row.sine, row.part}, trace,
                Potentials::component_of(function, kept_moments[trace]), factor);
        };
        if (first + 3 > functions) {
            share(function, 1);
            continue;
        }
        share(first, axes[function % 3].x);
        share(first + 1, axes[function % 3].y);
        share(first + 2, axes[function % 3].z);
    }
}

void rotate_vectors(Spectrum &values, Index functions, double sense) {
    for (Index first = 0; first + 3 <= functions; first += 3) {
        for (Index moment = 0; moment < Potentials::moments; ++moment)
            rotate_components(values, Potentials::component_of(first, moment),
                              Potentials::component_of(first + 1, moment), sense);
    }
}

}  // namespace

Spectrum Potentials::sources_in_space(Spectrum &on_rings, const Site &site) const {
    const Index modes = on_rings.shape().modes - 1, nodes = count_of(site.nodes);
    rotate_vectors(on_rings, count(), 1);
    // By parts, dipoles along a ring are charges on it.
    for (Index j = 0; j < count(); ++j)
        add_azimuthal_derivative(on_rings, component_of(j, plain), -1, component_of(j, azimuthal), site.nodes);

    Spectrum result({modes, nodes, site.loads * count(), traces, on_rings.shape().parts});
    on_rings.for_each_row([&](const Spectrum::Row &row) {
        if (row.mode == modes) return;
        for_each_share(site.frame, count(), row,
                       [&](const Spectrum::Row &in_space, Index trace, Index component, double factor) {
                           add_multiple(factor, on_rings.at(row, component), nodes, result.at(in_space, trace));
                       });
    });
    return result;
}

Spectrum Potentials::values_on_rings(const Spectrum &potentials, const Site &site) const {
    const Index modes = potentials.shape().modes, nodes = count_of(site.nodes);
    Spectrum result({modes + 1, nodes, site.loads, count() * moments, potentials.shape().parts});
    result.for_each_row([&](const Spectrum::Row &row) {
        if (row.mode == modes) return;
        for_each_share(site.frame, count(), row,
                       [&](const Spectrum::Row &in_space, Index trace, Index component, double factor) {
                           add_multiple(factor, potentials.at(in_space, trace), nodes, result.at(row, component));
                       });
    });
    for (Index j = 0; j < count(); ++j)
        add_azimuthal_derivative(result, component_of(j, azimuthal), 1, component_of(j, plain), site.nodes);
    rotate_vectors(result, count(), -1);
    return result;
}

}  // namespace axibie
