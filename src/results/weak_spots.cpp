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

Caveats::Caveats(const WeakSpots &spots, const Basis &basis, bool for_gradients)
    : spots_(spots),
      basis_(basis),
      grid_(basis.grid()),
      budget_(basis.description().budget),
      for_gradients_(for_gradients) {
    for (Index group = 0; group < count_of(spots.groups) && for_gradients; ++group) {
        const WeakSpots::Group &own = spots.groups[group];
        std::vector<CoarsePanel> &coarse = coarse_panels_.emplace_back();
        for (Index index = 0; index < count_of(own.panels); ++index) {
            if (own.panels[index].slope_error <= budget_.gradients()) continue;
            // An error that changes sign from node to node fades within their spacing. A singularity's does not.
            const Panel &panel = grid_.groups()[group].grid->panels()[index];
            double reach = panel.length / real(grid_.order());
            for (const int end : {0, 1}) {
                const WeakSpots::Zone *zone =
                    panel.joints[end] < 0 ? nullptr : own.zone_at(panel.ends[end].value(), true);
                if (zone != nullptr) reach = std::max({reach, panel.length / 2, 2 * zone->gradient_radius});
            }
            coarse.push_back({index, own.panels[index].slope_error, reach});
        }
        std::stable_sort(coarse.begin(), coarse.end(),
                         [](const CoarsePanel &a, const CoarsePanel &b) { return a.error > b.error; });
    }
}

void Caveats::include_coarse_panels(Index group, Point ring, const Anchor &nearest, Index results) {
    const SurfaceGrid::GroupGrid &own = grid_.groups()[group];
    double error = budget_.gradients();
    for (const CoarsePanel &coarse : coarse_panels_[group]) {
        if (coarse.error <= error) break;
        const Panel &panel = own.grid->panels()[coarse.panel];
        const double distance = coarse.panel == nearest.panel
                                    ? nearest.distance()
                                    : std::min(norm(panel.ends[0].value() - ring), norm(panel.ends[1].value() - ring));
        error = std::max(error, coarse.error / square(1 + distance / coarse.reach));
    }
    if (error <= budget_.gradients()) return;
    unresolved_ += results;
    if (error <= worst_error_) return;
    worst_error_ = error;
    worst_place_ = ring;
    worst_body_ = own.body_of(nearest.panel);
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
    include_coarse_panels(group, ring, nearest, results);

    // The gradient of a double layer divides the rounding in its density by the spacing of the nodes, or by the
    // distance from them. Round the axis, the spacing is the radius over the modes.
    const Panel &panel = own.grid->panels()[nearest.panel];
    const double along = panel.local_length(nearest.foot.u) / square(real(own.grid->order())),
                 r = panel.position(nearest.foot.u).r.value();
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
                 first_zone_->centre, " on ", basis_.label_of(first_body_),
                 ". The fluxes, forces and far fields that the library gives are not affected",
                 for_gradients_ ? ", but a sum of such gradients over the surface, or of their squares, is" : "")};
    }
    if (unresolved_ > 0) {
        warning.add(
            {AXIBIE_WARNING_UNRESOLVED,
             text("the panels near ", unresolved_, " of ", total, " ", noun,
                  " do not resolve gradients to the tolerance ", budget_.tolerance, ": the worst, at ", worst_place_,
                  " by ", basis_.label_of(worst_body_), ", has a relative error of about ", rounded(worst_error_),
                  "; use more panels or angles, a tighter tolerance or smoother data, or move away from the surface")});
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
