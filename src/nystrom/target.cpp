#include "nystrom/target.hpp"

namespace axibie {
namespace {

// The kernels divide by r, so the axis itself is approached to far below rounding.
void keep_off_axis(Target &target) {
    const double least = 1e-20 * target.anchor.distance();
    if (target.position.r.value() < least) target.position.r = {least};
}

}  // namespace

Target target_at(const Grid &grid, Point point) {
    const Bounds &bounds = grid.outline().bounds();
    const double distance = bounds.distance(point);
    return target_at(point, distance > 0.1 * bounds.diameter() ? Anchor{no_panel, {0, {distance, 0}}}
                                                               : grid.outline().nearest(point));
}

Target target_at(Point point, const Anchor &nearest) {
    Target target{PrecisePoint::at(point), {}, nearest};
    keep_off_axis(target);
    return target;
}

Target target_beside(const Grid &grid, const Anchor &place, double side) {
    // Where bodies meet, the step along the normal could land on another of them.
    constexpr double farthest_at_junction = 1 - 1e-12;
    const Panel &panel = grid.panels()[place.panel];
    Anchor anchor = place;
    if (const int end = place.foot.u > 0 ? 1 : 0; panel.neighbours[end] == no_panel && panel.ends[end].r.high > 0)
        anchor.foot.u = std::clamp(place.foot.u, -farthest_at_junction, farthest_at_junction);
    const Point offset = side * 1e-16 * panel.length * grid.outline().outward(anchor);
    Target target{panel.position(anchor.foot.u) + offset, {}, {anchor.panel, {anchor.foot.u, offset}}};
    target.is_limit = true;
    keep_off_axis(target);
    return target;
}

}  // namespace axibie
