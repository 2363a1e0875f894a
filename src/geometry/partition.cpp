#include "geometry/partition.hpp"

#include <set>

#include "geometry/section/axes.hpp"
#include "geometry/section/plane_side.hpp"

namespace axibie {
namespace {

using namespace section;

constexpr Index no_axis = -1;
// Of a curve's tolerance, so about 1e-11 of its size: the most that a reused section may be out by.
constexpr double most_slack = 1e-3;

// The plane is left out if all is clear on one side of it, so that its height does not tell layouts apart.
Layout layout_of(std::span<const NamedSurface> surfaces, const std::vector<Index> &members,
                 const Partition::Axis &axis) {
    Layout layout;
    Bounds bounds;
    for (const Index member : members) {
        const PlacedProfile &curve = layout.curves.emplace_back(placed_on(axis.frame, surfaces[member].body));
        for (const Point corner : {curve.extent().low, curve.extent().high})
            bounds.include(corner, 2 * curve.tolerance());
    }
    if (axis.plane && bounds.low.z <= *axis.plane && *axis.plane <= bounds.high.z) layout.plane = axis.plane;
    return layout;
}

// Heights along an axis are differences of coordinates in space, so a move changes them by their rounding.
double slack_of(const Layout &layout, double farthest_origin) {
    double slack = 16 * epsilon * (farthest_origin + std::abs(layout.plane.value_or(0)));
    for (const PlacedProfile &curve : layout.curves) slack = std::min(slack, most_slack * curve.tolerance());
    return slack;
}

Point middle_of(const PlacedProfile &shape) {
    const std::vector<Panel> &panels = shape.profile->outline.panels();
    return shape.placed(panels[panels.size() / 2].position(0).value());
}

// Of a run in the plane: 1 if its normal points up in space, so that its front is above, else 0.
int upper_side(const Run &run, bool axis_points_down) {
    return (run.shape.profile->outline.panels().front().normal(0).z > 0) != axis_points_down ? 1 : 0;
}

}  // namespace

Partition::Partition(std::span<const NamedSurface> surfaces, const std::optional<NamedPlane> &plane,
                     const Partition *earlier)
    : regions_{{false, plane.has_value()}, {plane.has_value(), false}},
      addresses_{{{false, {}}, unbounded}, {{true, {}}, beneath}} {
    if (count_of(surfaces) > most_surfaces)
        fail(AXIBIE_ERROR_ARGUMENT, "a model holds at most ", most_surfaces, " surfaces");
    double least_tolerance = surfaces.empty() ? 0 : infinity;
    for (const NamedSurface &surface : surfaces) {
        farthest_origin_ = std::max(farthest_origin_, norm(surface.body.frame.origin));
        least_tolerance = std::min(least_tolerance, PlacedProfile{surface.body.profile}.tolerance());
    }
    if (plane) {
        plane_ = plane->z;
        plane_tolerance_ = std::max(least_tolerance, 4 * epsilon * std::abs(plane->z));
    }
    Effort effort;
    cut_axes(surfaces, plane, earlier, effort);
    add_walls(surfaces, plane, effort);
    find_regions_on_plane(effort);
}

void Partition::cut_axes(std::span<const NamedSurface> surfaces, const std::optional<NamedPlane> &plane,
                         const Partition *earlier, Effort &effort) {
    Catalogue catalogue;
    double farthest_origin = farthest_origin_;
    if (earlier != nullptr) {
        std::set<const Section *> seen;
        for (const Assembly &assembly : earlier->assemblies_) {
            if (seen.insert(assembly.section.get()).second) catalogue.add(assembly.section);
        }
        farthest_origin = std::max(farthest_origin, earlier->farthest_origin_);
    }
    std::vector<BoxTree<3>::Item> boxes;
    Index walls = 0;
    for (std::vector<Index> &members : group_by_axis(surfaces)) {
        const Frame &frame = surfaces[members.front()].body.frame;
        Axis axis{frame, plane ? height_of_plane(frame, plane->z) : std::nullopt};
        const Layout layout = layout_of(surfaces, members, axis);
        std::shared_ptr<const Section> section = catalogue.find(layout, slack_of(layout, farthest_origin));
        if (section == nullptr) {
            Drawing drawing{frame, {}, {}};
            for (Index i = 0; i < count_of(members); ++i)
                drawing.traces.emplace_back(layout.curves[i], surfaces[members[i]].name);
            if (plane && layout.plane) drawing.add_plane(*layout.plane, plane->name);
            section = make_section(layout, std::move(drawing), effort);
            catalogue.add(section);
        }
        if (layout.plane) axis.plane = section->layout().plane;
        walls += std::count_if(section->runs().begin(), section->runs().end(),
                               [](const Run &run) { return run.curve != Run::of_plane; });
        require_few_walls(walls);
        boxes.push_back({box_in_space(frame, section->bounds()), count_of(axes_)});
        axes_.push_back(axis);
        assemblies_.push_back({std::move(members), std::move(section)});
    }
    assembly_tree_ = BoxTree<3>(std::move(boxes));
}

void Partition::add_walls(std::span<const NamedSurface> surfaces, const std::optional<NamedPlane> &plane,
                          Effort &effort) {
    // The surface, with the plane after all; the axis; the run.
    std::vector<std::array<Index, 3>> order;
    for (Index axis = 0; axis < count_of(axes_); ++axis) {
        const Section &section = *assemblies_[axis].section;
        for (Index i = 0; i < count_of(section.runs()); ++i) {
            const Run &run = section.runs()[i];
            if (run.curve != Run::of_plane) {
                order.push_back({assemblies_[axis].surfaces[run.curve], axis, i});
            } else if (Cells::is_bounded(section.cells().beside(i)[1 - upper_side(run, points_down(axis))])) {
                order.push_back({count_of(surfaces), axis, i});
            }
        }
    }
    require_few_walls(count_of(order));
    std::sort(order.begin(), order.end());
    for (const auto &[surface, axis, index] : order) {
        const Run &run = assemblies_[axis].section->runs()[index];
        const auto &[frame, height] = axes_[axis];
        Wall wall{{run.shape.profile, frame}, run.curve == Run::of_plane ? Wall::of_plane : surface, axis};
        if (run.untouched) {
            wall.body = surfaces[surface].body;
            const PlacedProfile own = placed_on(frame, wall.body);
            wall.flip = own.flip;
            wall.shift = own.shift;
        }
        if (run.in_plane) {
            wall.level = Wall::Level::in_plane;
        } else if (height) {
            const bool high = run.shape.placed({0, run.shape.profile->centre}).z > *height;
            wall.level = high != points_down(axis) ? Wall::Level::above : Wall::Level::below;
        } else if (plane) {
            wall.level = level_of(surfaces[surface], *plane);
        }
        wall.regions = regions_beside(wall, index, effort);
        walls_.push_back(std::move(wall));
    }
}

std::array<Index, 2> Partition::regions_beside(const Wall &wall, Index index, Effort &effort) {
    const Section &section = *assemblies_[wall.axis].section;
    const Run &run = section.runs()[index];
    const Vector point = axes_[wall.axis].frame.place(middle_of(run.shape), 1);
    Address address = address_of(point, wall.level == Wall::Level::below, wall.axis, effort);
    std::array<Index, 2> regions{};
    const int upper = run.in_plane ? upper_side(run, points_down(wall.axis)) : 1;
    regions[upper] = region_at(address, wall.axis, section.cells().beside(index)[upper]);
    if (run.in_plane) address = address_of(point, true, wall.axis, effort);
    regions[1 - upper] = region_at(std::move(address), wall.axis, section.cells().beside(index)[1 - upper]);
    return regions;
}

// Every bare patch of the plane has a rim where it meets a surface, which is clear of the surfaces of other axes.
void Partition::find_regions_on_plane(Effort &effort) {
    for (Index axis = 0; axis < count_of(axes_); ++axis) {
        const Section &section = *assemblies_[axis].section;
        const Index count = count_of(section.runs());
        for (Index i = count - 1; section.runs()[i].curve == Run::of_plane; --i) {
            const Run &run = section.runs()[i];
            const Index cell = section.cells().beside(i)[upper_side(run, points_down(axis))];
            for (const Joint &joint : run.shape.profile->chain.joints) {
                if (joint.on_axis() || section.bounds().distance(joint.place) > 0) continue;
                const Address address = address_of(axes_[axis].frame.place(joint.place, 1), false, axis, effort);
                const Index region = region_at(address, axis, cell);
                regions_[region].on_plane = true;
            }
        }
    }
}

template <class Visit>
void Partition::visit_axes_near(Vector point, const Visit &visit) const {
    const BoxTree<3>::Box spot{{point.x, point.y, point.z}, {point.x, point.y, point.z}};
    assembly_tree_.search(
        BoxTree<3>::any_rank, [&](const BoxTree<3>::Box &box) { return box.overlaps(spot); },
        [&](Index axis) {
            const Point ring = axes_[axis].frame.ring_of(point);
            if (assemblies_[axis].section->bounds().distance(ring) == 0) visit(axis, ring);
        });
}

Partition::Address Partition::address_of(Vector point, bool below_plane, Index skipped_axis, Effort &effort) const {
    Address address{below_plane, {}};
    visit_axes_near(point, [&](Index axis, Point ring) {
        if (axis == skipped_axis) return;
        effort.count_enclosure();
        const Index cell = assemblies_[axis].section->cell_at(ring, below_plane == points_down(axis));
        if (Cells::is_bounded(cell)) address.cells.emplace_back(axis, cell);
    });
    std::sort(address.cells.begin(), address.cells.end());
    return address;
}

Index Partition::region_at(Address address, Index axis, Index cell) {
    const std::pair own{axis, cell};
    if (Cells::is_bounded(cell))
        address.cells.insert(std::lower_bound(address.cells.begin(), address.cells.end(), own), own);
    const auto [entry, is_new] = addresses_.emplace(std::move(address), regions());
    if (is_new) regions_.push_back({entry->first.below_plane, false});
    return entry->second;
}

Partition::Location Partition::locate(Vector point) const {
    const bool below_plane = plane_ && point.z < *plane_;
    Location location{below_plane ? beneath : unbounded, {}};
    if (plane_ && std::abs(point.z - *plane_) <= plane_tolerance_) location.on_surface = Wall::of_plane;
    if (!std::isfinite(point.x + point.y + point.z)) return location;
    Effort effort;
    const auto entry = addresses_.find(address_of(point, below_plane, no_axis, effort));
    if (entry != addresses_.end()) location.region = entry->second;
    visit_axes_near(point, [&](Index axis, Point ring) {
        const Section &section = *assemblies_[axis].section;
        if (const auto run = section.cells().run_through(ring, section.runs())) {
            location.on_surface = assemblies_[axis].surfaces[section.runs()[*run].curve];
        }
    });
    return location;
}

}  // namespace axibie
