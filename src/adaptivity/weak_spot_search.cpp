#include "adaptivity/weak_spot_search.hpp"

#include "adaptivity/corner_error.hpp"
#include "adaptivity/resolution.hpp"

namespace axibie {
namespace {

// Where only the curvature jumps, the field and the densities are continuous, but a double layer's slope is rough.
bool may_be_rough(const Joint &joint, const BodyFormulation &body, bool for_gradients) {
    return joint.is_corner() || (joint.kind == Joint::Kind::smooth && for_gradients && body.has_dipoles());
}

struct ZoneSizer {
    const Chain &chain;
    Index order;
    double allowed;
    bool for_gradients;

    // About a joint at one end of a panel; 0 if the results there meet the tolerance.
    [[nodiscard]] double radius(const Joint &joint, const Panel &panel, const Resolution::PanelError &found) const {
        if ((found.error <= allowed && !for_gradients) || (!joint.is_corner() && !found.is_slow())) return 0;
        // A gradient's error is the value's over the distance.
        const auto falls_short = [&](double distance) {
            const double felt = found.error * corner_reach(joint, panel.length, order, distance);
            return felt > allowed || (for_gradients && felt * chain.size / distance > allowed);
        };
        // On graded panels even a density that meets the tolerance has a slope that does not.
        const double graded = for_gradients && panel.length < 1e-3 * chain.size ? 1e-3 * chain.size : 0;
        double result = std::max(graded, std::min(panel.length, corner_promise * chain.size));
        if (graded == 0 && !falls_short(result / square(real(order)))) return 0;
        while (result < corner_promise * chain.size && falls_short(result)) result *= 2;
        return result;
    }
};

// The noise of each method is fitted to exact gradients on spheroids and wavy bodies.
double gradient_noise(Method method) { return method == Method::fast ? 2e-15 : 3e-16; }

}  // namespace

WeakSpots find_weak_spots(const Definition &definition, const System &system, const ModalData &densities,
                          const Workers &workers) {
    const Discretization &grid = system.grid();
    const double allowed = definition.options.budget().near_corners();
    std::optional<Resolution> resolution;  // smooth bodies need none
    WeakSpots spots;
    for (const Discretization::GroupGrid &group : grid.groups()) {
        const Method method = system.solver(count_of(spots.groups)).method();
        WeakSpots::Group &own = spots.groups.emplace_back();
        std::vector<WeakSpots::Zone> zones;
        for (const Index body : group.bodies) {
            const Chain &chain = definition.scene.profile(body).chain;
            const BodyFormulation &formulation = system.formulation().bodies[body];
            const std::span<const Panel> panels = grid.panels_of(body);
            own.panels.insert(own.panels.end(), panels.size(),
                              {0, formulation.has_dipoles() ? gradient_noise(method) * chain.size : 0});
            for (Index k = 0; k < 2 * count_of(panels); ++k) {
                const Panel &panel = panels[k / 2];
                if (panel.joints[k % 2] < 0) continue;
                const Joint &joint = chain.joints[panel.joints[k % 2]];
                const auto radius = [&](bool for_gradients) {
                    if (!may_be_rough(joint, formulation, for_gradients)) return 0.0;
                    if (!resolution) {
                        resolution =
                            measure_resolution(grid, system.formulation(), densities, Quantity::density, {}, workers);
                    }
                    return ZoneSizer{chain, grid.order(), allowed, for_gradients}.radius(
                        joint, panel, resolution->panels[body][k / 2]);
                };
                const WeakSpots::Zone zone{panel.ends[k % 2].value(), radius(false), radius(true)};
                if (zone.value_radius + zone.gradient_radius > 0) zones.push_back(zone);
            }
        }
        own.set_zones(std::move(zones));
    }
    return spots;
}

}  // namespace axibie
