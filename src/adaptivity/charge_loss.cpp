#include "adaptivity/charge_loss.hpp"

#include "problems/amplification.hpp"

namespace axibie {
namespace {

bool has_data(const System &system, const ModalData &densities, Index body) {
    const SurfaceGrid::BodyPlace &place = system.grid().bodies()[body];
    const Spectrum &density = densities.groups[place.group];
    bool has = false;
    density.for_each_row([&](const Spectrum::Row &row) {
        for (Index column = system.formulation().unknowns; column < system.formulation().columns(); ++column)
            has |= density.at(row, column)[place.first_node + place.nodes / 2] != 0;
    });
    return has;
}

}  // namespace

double charge_amplification(const Definition &definition, const System &system, const ModalData &densities) {
    constexpr double of_data = 30;  // over k times the body's length; measured on tori and spheres
    double amplification = divergence_amplification(definition);
    for (Index body = 0; body < count_of(system.formulation().bodies); ++body) {
        if (!has_data(system, densities, body)) continue;
        for (const Face &face : system.formulation().parts[body].faces) {
            const double phase =
                std::abs(system.formulation().wavenumbers[face.medium]) * system.formulation().bodies[body].length;
            amplification = std::max(amplification, of_data / phase);
        }
    }
    return amplification;
}

}  // namespace axibie
