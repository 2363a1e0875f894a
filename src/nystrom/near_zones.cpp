#include "nystrom/near_zones.hpp"

namespace axibie {

NearZone NearZone::around(Point start, Point end, double length, double top_speed, double bend, double e_folds,
                          Index degree) {
    const double rho = std::exp(e_folds / real(degree)), along = (rho + 1 / rho) / 2, across = (rho - 1 / rho) / 2;
    // On a circle, a step i b in the parameter goes (exp(kappa b) - 1) / kappa outward.
    const double swell = std::min(1.5, bend / top_speed * across),
                 outward = swell > 0 ? across * std::expm1(swell) / swell : across;
    const double rounding = 8 * epsilon * norm(start);
    return {start, end,
            rounding + std::max(length + 2 * top_speed * (along - 1), 2 * top_speed * std::hypot(1, outward))};
}

bool meet_at_graded_corner(const Grid &grid, Index own, Index other) {
    const Panel &panel = grid.panels()[own], &beside = grid.panels()[other];
    const int end = panel.neighbours[1] == other ? 1 : 0;
    if (panel.neighbours[end] != other || panel.joints[end] < 0) return false;
    const double u = 2.0 * end - 1, angle = std::abs(turn(panel.velocity(u), beside.velocity(-u)));
    return angle > Joint::least_turn && std::max(panel.length, beside.length) < 0.03 * angle * panel.ends[end].r.high;
}

NearZones::NearZones(const Grid &grid, const KernelTraits &traits)
    : boxes_(grid.outline().boxes().data()), reaches_(grid.outline().boxes().size()) {
    for (const Panel &panel : grid.panels()) {
        NearZone zone = NearZone::around(panel.ends[0].value(), panel.ends[1].value(), panel.length, panel.top_speed,
                                         panel.acceleration.bound(), traits.e_folds(), 2 * grid.order());
        // NearRows treats the block across a corner as a whole.
        for (const Index other : panel.neighbours) {
            if (other == no_panel || !meet_at_graded_corner(grid, count_of(zones_), other)) continue;
            zone.limit =
                std::max(zone.limit, panel.length + 2 * grid.panels()[other].length + 8 * epsilon * norm(zone.start));
        }
        if (!traits.singular) zone.limit = 0;
        zones_.push_back(zone);
    }
    for (Index i = count_of(reaches_) - 1; i >= 0; --i) {
        const Outline::Box &box = boxes_[i];
        reaches_[i] = box.is_leaf() ? reach(box.first) : std::max(reaches_[i + 1], reaches_[box.second_child]);
    }
}

void NearZones::find(const Outline &outline, Point target, std::vector<Index> &panels) const {
    panels.clear();
    outline.descend([&](const Outline::Box &box) {
        if (box.is_leaf() && is_near(box.first, target)) panels.push_back(box.first);
        return !box.is_leaf() && box.bounds.distance(target) <= reach(box);
    });
}

}  // namespace axibie
