#include "results/weak_spots.hpp"

namespace axibie {

void WeakSpots::Group::set_zones(std::vector<Zone> unsorted) {
    zones = std::move(unsorted);
    std::stable_sort(zones.begin(), zones.end(), [](const Zone &a, const Zone &b) { return a.centre.z < b.centre.z; });
    widest = 0;
    for (const Zone &zone : zones) widest = std::max({widest, zone.value_radius, zone.gradient_radius});
}

const WeakSpots::Zone *WeakSpots::Group::zone_at(Point ring, bool for_gradients) const {
    auto zone = std::partition_point(zones.begin(), zones.end(),
                                     [&](const Zone &other) { return other.centre.z < ring.z - widest; });
    for (; zone != zones.end() && zone->centre.z <= ring.z + widest; ++zone) {
        const double radius = for_gradients ? zone->gradient_radius : zone->value_radius;
        if (radius > 0 && norm(zone->centre - ring) <= radius) return &*zone;
    }
    return nullptr;
}

void Caveats::include(Index group, Point ring, const Anchor &nearest, Index results) {
    const SurfaceGrid::GroupGrid &own = grid_.groups()[group];
    if (const WeakSpots::Zone *zone = spots_.groups[group].zone_at(ring, for_gradients_)) {
        if (in_zones_ == 0) {
            first_zone_ = zone;
            first_body_ = own.body_of(nearest.panel);
        }
        in_zones_ += results;
        return;
    }
    if (!for_gradients_) return;

    // The gradient of a double layer divides the rounding in its density by the spacing of the nodes, or by the
    // distance from them. Round the axis, the spacing is the radius over the modes.
    const Panel &panel = own.grid->panels()[nearest.panel];
    const double along = panel.length / square(real(own.grid->order())), r = panel.position(nearest.foot.u).r.value();
    const double spacing = std::min(along, std::max(r, along / 8) / real(own.modes()));
    rounding_ =
        std::max(rounding_, spots_.groups[group].panels[nearest.panel].noise / std::max(spacing, nearest.distance()));
}

Warning Caveats::warning(const char *noun, Index total) const {
    Warning warning;
    if (in_zones_ > 0) {
        warning = {
            AXIBIE_WARNING_NEAR_CORNER,
            text(in_zones_, " of ", total, " ", noun,
                 " lie close to an edge or tip, or to a jump in curvature, where the field is singular and ",
                 for_gradients_ ? "gradients" : "values", " may miss the tolerance; the first is within ",
                 rounded(for_gradients_ ? first_zone_->gradient_radius : first_zone_->value_radius), " of ",
                 first_zone_->centre, " on body ", first_body_,
                 ". The fluxes, forces and far fields that the library gives are not affected",
                 for_gradients_ ? ", but a sum of such gradients over the surface, or of their squares, is" : "")};
    }
    if (rounding_ > budget_.gradients()) {
        warning.add(
            {AXIBIE_WARNING_ILL_CONDITIONED,
             text("rounding limits some derivatives on or close to the surface to a relative error of about ",
                  rounded(rounding_), ", short of the tolerance ", budget_.tolerance, "; values are not affected")});
    }
    return warning;
}

}  // namespace axibie
