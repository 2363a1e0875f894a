#include "geometry/section/drawing.hpp"

namespace axibie::section {
namespace {

constexpr double snap_fraction = 1e-8;  // as for the segments of a chain

std::shared_ptr<const Outline> outline_of(const PlacedProfile &curve) {
    if (!curve.flip && curve.shift == 0) return {curve.profile, &curve.profile->outline};
    std::vector<Panel> panels = curve.profile->outline.panels();
    for (Panel &panel : panels) panel.place(curve.flip, curve.shift);
    return std::make_shared<Outline>(std::move(panels));
}

}  // namespace

Bounds PlacedProfile::extent() const {
    Bounds bounds;
    for (const Point corner : {profile->extent.low, profile->extent.high}) bounds.include(placed(corner));
    return bounds;
}

double PlacedProfile::tolerance() const {
    return std::max(snap_fraction * scale(), 16 * epsilon * (std::abs(shift) + std::abs(profile->centre)));
}

Trace::Trace(const PlacedProfile &curve, std::string_view its_name)
    : source(curve),
      name(its_name),
      scale(curve.scale()),
      tolerance(curve.tolerance()),
      outline_(outline_of(curve)),
      lengths_{0} {
    for (const Panel &panel : panels()) lengths_.push_back(lengths_.back() + panel.length);
}

double Trace::curvature(Spot spot) const {
    const Panel &panel = panels()[spot.panel];
    const Point velocity = panel.velocity(spot.u);
    return cross(unit(velocity), panel.acceleration(spot.u)) / dot(velocity, velocity);
}

Spot Trace::foot_near(Spot spot, Point point) const {
    const auto foot_on = [&](Index panel) { return Spot{panel, panels()[panel].nearest(PrecisePoint::at(point)).u}; };
    spot = foot_on(spot.panel);
    const double direction = spot.u;
    while (std::abs(direction) == 1 && spot.u == direction && !is_corner(spot)) {
        const Spot next = foot_on(panels()[spot.panel].neighbours[direction > 0 ? 1 : 0]);
        if (norm(position(next) - point) >= norm(position(spot) - point)) break;
        spot = next;
    }
    return spot;
}

Index Trace::joint_at(Spot spot) const {
    return std::abs(spot.u) == 1 ? panels()[spot.panel].joints[spot.u > 0 ? 1 : 0] : no_joint;
}

bool Trace::is_corner(Spot spot) const {
    const Index joint = joint_at(spot);
    return joint != no_joint && chain().joints[joint].kind != Joint::Kind::smooth;
}

std::optional<Spot> Trace::joint_near(Spot spot, double distance) const {
    std::optional<Spot> found;
    for (const Index step : {-1, 1}) {
        for (Spot end{spot.panel, real(step)};; end.panel += step) {
            const double length = path(std::min(spot, end), std::max(spot, end));
            if (length > distance) break;
            if (joint_at(end) == no_joint) continue;
            found = end;
            distance = length;
            break;
        }
    }
    return found;
}

double Trace::path(Spot from, Spot to) const {
    if (to < from) return path(from, end()) + path(start(), to);
    if (from.panel == to.panel) return norm(panels()[to.panel].position(to.u) - panels()[to.panel].position(from.u));
    return path(from, {from.panel, 1}) + (lengths_[to.panel] - lengths_[from.panel + 1]) + path({to.panel, -1}, to);
}

Spot Trace::advanced(Spot spot, double distance) const {
    const int end = distance > 0 ? 1 : 0;
    const double limit = 2.0 * end - 1;
    for (Index step = 0; step < count_of(panels()); ++step) {
        const Panel &panel = panels()[spot.panel];
        const double speed = norm(panel.velocity(spot.u)), u = spot.u + distance / speed;
        if (std::abs(u) <= 1) return {spot.panel, u};
        if (panel.neighbours[end] == no_panel) return {spot.panel, limit};
        distance = (u - limit) * speed;
        spot = {panel.neighbours[end], -limit};
    }
    return spot;
}

void Drawing::add_plane(double z, std::string_view name) {
    double radius = 0;
    for (const Trace &trace : traces) radius = std::max(radius, trace.source.profile->extent.high.r);
    Trace line({std::make_shared<Profile>(std::vector<Piece>{{line_segment({0, z}, {2 * radius, z})}})}, name);
    line.scale = line.tolerance = 0;
    line.is_plane = true;
    traces.insert(traces.begin(), std::move(line));
    plane = z;
}

std::string overlap_message(std::string_view first, std::string_view second, Vector place) {
    return text("surfaces \"", first, "\" and \"", second, "\" lie along each other near ", place,
                "; draw the stretch that they share only once");
}

void refuse_detail(std::string_view name, Vector place) {
    throw AmbiguousDetail(text("surface \"", name, "\" has detail near ", place, " that is too fine to tell from ",
                               "rounding, which is ", snap_fraction,
                               " of the surfaces there; make them meet exactly, or move them apart"));
}

}  // namespace axibie::section
