#include "results/location.hpp"

namespace axibie {
namespace {

// Rounding takes over at about 1e8 times a body's radius.
constexpr double remote_sizes = 1e3;

bool is_in_a_sphere(const Basis &basis, Vector point) {
    const std::vector<Spacing> &all = basis.description().spacing;
    return std::any_of(all.begin(), all.end(),
                       [&](const Spacing &body) { return norm(point - body.centre) < 2 * body.radius; });
}

// The nearest surface on one side of the plane, or anywhere if there is none, tells the medium.
class Locator {
  public:
    Locator(const Basis &basis, Vector point, bool is_above) : basis_(basis), is_above_(is_above), found_{point} {
        const std::vector<SurfaceGrid::GroupGrid> &groups = basis.grid().groups();
        for (Index group = 0; group < count_of(groups); ++group) {
            const Outline &outline = groups[group].grid->outline();
            const Point ring = groups[group].frame.ring_of(point);
            if (outline.bounds().distance(ring) >= found_.anchor.distance()) continue;
            const Anchor anchor =
                basis.description().mirror ? outline.nearest(ring, filter(group)) : outline.nearest(ring);
            if (anchor.panel != no_panel && anchor.distance() < found_.anchor.distance())
                found_ = {point, group, Location::outside, 0, anchor};
        }
    }

    Location decide(double surface_margin) {
        if (found_.anchor.panel == no_panel) return unbounded();
        const SurfaceGrid::GroupGrid &group = basis_.grid().groups()[found_.group];
        const Index body = group.body_of(found_.anchor.panel);
        const double distance = found_.anchor.distance(), radius = basis_.description().spacing[body].radius;
        if (distance > 16 * epsilon * (norm(found_.point) + norm(group.frame.origin) + radius)) {
            // From very far away, rounding hides which panel is nearest.
            if (distance > remote_sizes * radius && !is_in_a_sphere(basis_, found_.point)) return unbounded();
            if (const Face *face = facing()) return in(*face);
            if (distance > surface_margin) return found_;
            Complex angle;
            const Point ring = group.frame.ring_of(found_.point, &angle);
            found_.point = group.frame.place(ring - found_.anchor.foot.offset, angle);
            found_.anchor.foot.offset = {};
        }
        found_.side = first_face(body)->side;
        return in(*first_face(body));
    }

  private:
    // Null if the body has none on this side of the plane.
    [[nodiscard]] const Face *first_face(Index body) const {
        const Surface &surface = basis_.surface(body);
        const auto face = std::find_if(surface.faces.begin(), surface.faces.end(),
                                       [&](const Face &one) { return basis_.is_above_plane(one.medium) == is_above_; });
        return surface.is_image || face == surface.faces.end() ? nullptr : &*face;
    }

    [[nodiscard]] std::function<bool(Index)> filter(Index group) const {
        if (!basis_.description().mirror) return {};
        return [this, group](Index body) { return first_face(basis_.grid().groups()[group].bodies[body]) != nullptr; };
    }

    [[nodiscard]] const Face *facing() const {
        const SurfaceGrid::GroupGrid &group = basis_.grid().groups()[found_.group];
        Anchor anchor = found_.anchor;
        if (basis_.description().mirror && std::abs(anchor.foot.u) == 1) {
            // A point on the plane, beyond the rim of a surface that lies in it, is on neither side of that surface.
            constexpr double tilt = 1e-9;
            anchor.foot.offset.z += (is_above_ ? tilt : -tilt) * group.frame.axis.z * anchor.distance();
        }
        const Outline::Side side = group.grid->outline().side_of(anchor, filter(found_.group));
        const Face *face = basis_.surface(group.body_of(side.panel)).face_on(side.side);
        return face != nullptr && basis_.is_above_plane(face->medium) == is_above_ ? face : nullptr;
    }

    Location in(const Face &face) {
        found_.medium = face.medium;
        found_.region = face.region;
        return found_;
    }

    Location unbounded() { return is_above_ && basis_.description().reaches_infinity ? in({}) : found_; }

    const Basis &basis_;
    bool is_above_;
    Location found_;
};

}  // namespace

Location locate(const Basis &basis, Vector point, double surface_margin) {
    const std::optional<Mirror> &mirror = basis.description().mirror;
    if (!mirror) return Locator(basis, point, true).decide(surface_margin);
    const bool is_above = point.z >= mirror->z;
    const Location found = Locator(basis, point, is_above).decide(surface_margin);
    const double from_plane = std::abs(point.z - mirror->z);
    if (found.medium != Location::outside || from_plane > std::max(surface_margin, 16 * epsilon * norm(point)))
        return found;
    const Location across = Locator(basis, {point.x, point.y, mirror->z}, !is_above).decide(surface_margin);
    return across.medium != Location::outside ? across : found;
}

}  // namespace axibie
