#include "problems/model/absorbers.hpp"
#include <set>

namespace axibie {
namespace {

// What one region's walls on one axis show of it.
struct Footing {
    std::set<double> radii{0.0};  // at which they meet the plane
    Index in_plane = Layout::none;
    double radius = 0, height = 0;
};

std::map<std::pair<Index, Index>, Footing> footings_of(const Layout &layout) {
    std::map<std::pair<Index, Index>, Footing> footings;
    for (Index body = 0; body < layout.bodies(); ++body) {
        const Wall &wall = *layout.walls[body];
        const std::optional<double> plane = layout.partition.axes()[wall.axis].plane;
        const auto height_of = [&](Point place) { return (wall.flip ? -place.z : place.z) + wall.shift - *plane; };
        const Profile &profile = *wall.body.profile;
        for (const Face &face : layout.parts[body].faces) {
            if (!plane || face.region == Partition::unbounded || face.medium >= layout.mirror->media_above) continue;
            Footing &footing = footings[{face.region, wall.axis}];
            for (const Joint *end : {&profile.chain.joints.front(), &profile.chain.joints.back()}) {
                if (height_of(end->place) == 0) footing.radii.insert(end->place.r);
            }
            if (wall.level == Wall::Level::in_plane) footing.in_plane = body;
            footing.radius = std::max(footing.radius, profile.extent.high.r);
            footing.height = std::max({footing.height, height_of(profile.extent.low), height_of(profile.extent.high)});
        }
    }
    return footings;
}

// The middle half of the widest stretch of bare plane under the region.
std::optional<Wall> patch_under(const Layout &layout, Index region, Index axis, const Footing &footing) {
    constexpr double lift = 1e-5;  // of the radius: well clear of what counts as on the plane
    const Frame &frame = layout.partition.axes()[axis].frame;
    const double z = *layout.partition.axes()[axis].plane;
    std::pair<double, double> widest;
    for (auto outer = std::next(footing.radii.begin()); outer != footing.radii.end(); ++outer) {
        const double inner = *std::prev(outer);
        const Vector middle = frame.place({(inner + *outer) / 2, z}, 1);
        if (*outer - inner > widest.second - widest.first &&
            layout.partition.locate(middle).on_surface == Wall::of_plane &&
            layout.partition.locate(middle + Vector{0, 0, lift * footing.radius}).region == region)
            widest = {inner, *outer};
    }
    if (widest.second == 0) return {};
    const auto [inner, outer] = widest;
    Profile profile({{line_segment({std::lerp(inner, outer, 0.25), z}, {std::lerp(inner, outer, 0.75), z})}});
    for (Joint &rim : profile.chain.joints) rim.singularity = {1, 0, 1, Joint::Gradient::bounded};
    return Wall{.body = {std::make_shared<const Profile>(std::move(profile)), frame},
                .surface = Wall::of_plane,
                .axis = axis,
                .regions = {region, region},
                .level = Wall::Level::in_plane};
}

// Whether a body on another axis comes so near that it might touch.
bool is_crowded(const Layout &layout, const Wall &patch) {
    return std::any_of(layout.walls.begin(), layout.walls.end(), [&](const Wall *wall) {
        const double reach = 0.01 * patch.body.profile->girth();
        return wall->axis != patch.axis && sphere_gap(wall->body, patch.body) < reach &&
               closest_approach(wall->body, patch.body, reach).gap == 0;
    });
}

}  // namespace

std::vector<Absorber> absorbers_of(const Layout &layout) {
    std::vector<Absorber> absorbers;
    if (!layout.mirror) return absorbers;
    std::set<Index> served;
    for (const auto &[key, footing] : footings_of(layout)) {
        const auto [region, axis] = key;
        const Index medium = layout.medium_of_region[region];
        // An even field may be a constant, which resonates at no frequency at all.
        if (served.contains(region) || (layout.mirror->parity > 0 && !may_resonate(footing.radius, 2 * footing.height,
                                                                                   layout.media[medium].wavenumber)))
            continue;
        const std::optional<Wall> patch = patch_under(layout, region, axis, footing);
        if (patch && !is_crowded(layout, *patch)) {
            absorbers.push_back({medium, Layout::none, *patch});
        } else if (footing.in_plane != Layout::none) {
            absorbers.push_back({medium, footing.in_plane});
        } else {
            continue;
        }
        served.insert(region);
    }
    return absorbers;
}

}  // namespace axibie
