#include "solver/corner_zones.hpp"

#include "solver/corner_error.hpp"
#include "solver/resolution.hpp"

namespace axibie {

CornerZones::CornerZones(const Definition &definition, const System &system, const ModalData &densities,
                         bool for_gradients, const Workers &workers)
    : zones_(system.grid().stacks().size()) {
    const std::vector<Body> &bodies = definition.scene.bodies();
    const auto has_corner = [](const Body &body) {
        return std::any_of(body.profile->chain.joints.begin(), body.profile->chain.joints.end(),
                           [](const Joint &joint) { return joint.is_corner(); });
    };
    if (std::none_of(bodies.begin(), bodies.end(), has_corner)) return;

    const Discretization &grid = system.grid();
    const Resolution resolution =
        measure_resolution(grid, system.formulation(), densities, Quantity::density, {}, workers);
    const double allowed = std::max(5 * definition.options.tolerance, 1e-13);
    for (Index body = 0; body < count_of(bodies); ++body) {
        const Chain &chain = bodies[body].profile->chain;
        const Discretization::BodyPlace &place = grid.bodies()[body];
        for (Index k = 0; k < 2 * count_of(grid.meshes()[body]); ++k) {
            const Panel &panel = grid.stacks()[place.stack].grid->panels()[place.first_node / grid.order() + k / 2];
            const Index joint = panel.joints[k % 2];
            const double error = resolution.panels[body][k / 2].error;
            if (joint < 0 || !chain.joints[joint].is_corner() || (error <= allowed && !for_gradients)) continue;
            // A gradient's error is the value's over the distance.
            const auto falls_short = [&](double distance) {
                const double felt = error * corner_reach(chain.joints[joint], panel.length, grid.order(), distance);
                return felt > allowed || (for_gradients && felt * chain.size / distance > allowed);
            };
            // On graded panels even a density that meets the tolerance has a slope that does not.
            const double graded = for_gradients && panel.length < 1e-3 * chain.size ? 1e-3 * chain.size : 0;
            double radius = std::max(graded, std::min(panel.length, corner_promise * chain.size));
            if (graded == 0 && !falls_short(radius / square(real(grid.order())))) continue;
            while (radius < corner_promise * chain.size && falls_short(radius)) radius *= 2;
            zones_[place.stack].push_back({panel.ends[k % 2].value(), radius});
            widest_ = std::max(widest_, radius);
            reach_nodes_ = true;
        }
    }
    for (std::vector<Zone> &zones : zones_)
        std::sort(zones.begin(), zones.end(), [](const Zone &a, const Zone &b) { return a.centre.z < b.centre.z; });
}

bool CornerZones::contains(Index stack, Point ring) const {
    const std::vector<Zone> &zones = zones_[stack];
    auto zone = std::partition_point(zones.begin(), zones.end(),
                                     [&](const Zone &other) { return other.centre.z < ring.z - widest_; });
    for (; zone != zones.end() && zone->centre.z <= ring.z + widest_; ++zone) {
        if (norm(zone->centre - ring) <= zone->radius) return true;
    }
    return false;
}

Warning CornerZones::warning(const std::string &subject) const {
    return {AXIBIE_WARNING_NEAR_CORNER,
            text(subject, " within ", rounded(widest_),
                 " of an edge or tip, where the field is singular and results may miss the ",
                 "tolerance; integrals over the surface are not affected, and a tighter tolerance narrows the zone")};
}

}  // namespace axibie
