#include "handle/corner_zones.hpp"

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

}  // namespace

CornerZones::CornerZones(const Definition &definition, const System &system, const ModalData &densities,
                         bool for_gradients, const Workers &workers)
    : zones_(system.grid().groups().size()) {
    const Discretization &grid = system.grid();
    std::optional<Resolution> resolution;  // smooth bodies need none
    for (Index body = 0; body < count_of(grid.bodies()); ++body) {
        const Chain &chain = definition.scene.profile(body).chain;
        const ZoneSizer sizer{chain, grid.order(), std::max(5 * definition.options.tolerance, 1e-13), for_gradients};
        const Discretization::BodyPlace &place = grid.bodies()[body];
        for (Index k = 0; k < 2 * count_of(grid.meshes()[body]); ++k) {
            const Panel &panel = grid.groups()[place.group].grid->panels()[place.first_node / grid.order() + k / 2];
            if (panel.joints[k % 2] < 0) continue;
            const Joint &joint = chain.joints[panel.joints[k % 2]];
            if (!may_be_rough(joint, system.formulation().bodies[body], for_gradients)) continue;
            if (!resolution)
                resolution = measure_resolution(grid, system.formulation(), densities, Quantity::density, {}, workers);
            const double radius = sizer.radius(joint, panel, resolution->panels[body][k / 2]);
            if (radius > 0) zones_[place.group].push_back({panel.ends[k % 2].value(), radius});
            widest_ = std::max(widest_, radius);
        }
    }
    for (std::vector<Zone> &zones : zones_)
        std::sort(zones.begin(), zones.end(), [](const Zone &a, const Zone &b) { return a.centre.z < b.centre.z; });
}

bool CornerZones::contains(Index group, Point ring) const {
    const std::vector<Zone> &zones = zones_[group];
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
                 " of an edge or tip, or of a jump in curvature, where the field is singular and results may miss the ",
                 "tolerance; integrals over the surface are not affected, and a tighter tolerance narrows the zone")};
}

}  // namespace axibie
