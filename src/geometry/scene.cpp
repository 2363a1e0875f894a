#include "geometry/scene.hpp"

#include "geometry/contact.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

// The least gaps, as fractions of the smaller body.
constexpr double coaxial_gap = 1e-10, skew_gap = 5e-4;

Outline placed_outline(const Profile &profile, const Placement &placement) {
    std::vector<Panel> panels = profile.outline.panels();
    for (Panel &panel : panels) panel.place(placement.flip, placement.shift);
    return Outline(std::move(panels));
}

double least_skew_gap(const Body &a, const Body &b) {
    return skew_gap * std::min(a.profile->girth(), b.profile->girth());
}

// A quick test that passes over most pairs among many bodies: skew_approach would find nothing.
bool are_remote(Vector centre, double radius, const Body &other) {
    const Vector step = other.centre() - centre;
    return dot(step, step) > square(4.5 * std::max(radius, other.profile->radius));
}

// For bodies on different axes; nothing if they are so far apart that their bounding spheres say enough.
std::optional<Approach> skew_approach(const Body &a, const Body &b) {
    const double clear = sphere_gap(a, b);
    if (clear > 2 * std::max(a.profile->radius, b.profile->radius)) return {};
    const Approach approach = closest_approach(a, b, least_skew_gap(a, b));
    return approach.gap == 0 ? approach : Approach{std::max(approach.gap, clear), approach.place};
}

template <class T>
void make_room(std::vector<T> &items) {
    if (items.size() == items.capacity()) items.reserve(2 * items.size() + 1);
}

}  // namespace

Placement Scene::place_on_an_axis(const Body &body) const {
    Placement placement;
    for (const CoaxialGroup &group : groups_) {
        const Frame &frame = group.frame;
        const Vector skew = cross(frame.axis, body.frame.axis);
        const auto scale = [&] { return norm(frame.origin) + norm(body.frame.origin) + body.profile->radius; };
        if (dot(skew, skew) <= square(8 * epsilon) && frame.ring_of(body.frame.origin).r <= 8 * epsilon * scale()) {
            placement.flip = dot(frame.axis, body.frame.axis) < 0;
            placement.shift = frame.ring_of(body.frame.origin).z;
            break;
        }
        ++placement.group;
    }
    return placement;
}

void Scene::keep_apart(const Body &body, Placement &placement, Index other) const {
    const Profile &own = *body.profile, &theirs = profile(other);
    const double clear = sphere_gap(body, bodies_[other]);
    if (placement.group == placements_[other].group) {
        const double reach =
            coaxial_gap * std::min(own.chain.size, theirs.chain.size) + 4 * epsilon * std::abs(placement.shift);
        if (clear > 0.01 * std::max(own.radius, theirs.radius)) return;
        const auto place = contact(placed_outline(own, placement), placed_outline(theirs, placements_[other]), reach);
        if (!place) return;
        fail(AXIBIE_ERROR_GEOMETRY, "bodies ", other, " and ", count_of(bodies_), " overlap or touch at ",
             groups_[placement.group].frame.place(*place, 1), "; move them apart, or draw them as one curve");
    }
    const std::optional<Approach> approach = skew_approach(body, bodies_[other]);
    if (!approach) return;
    if (approach->gap == 0) {
        fail(AXIBIE_ERROR_GEOMETRY, "bodies ", other, " and ", count_of(bodies_), " overlap or touch near ",
             approach->place, "; on different axes they must be at least ", least_skew_gap(body, bodies_[other]),
             " apart");
    }
    placement.neighbours.push_back({other, *approach});
}

void Scene::keep_apart(std::span<const PlacedBody> bodies, Index first, Index second) {
    const PlacedBody &a = bodies[first], &b = bodies[second];
    const std::optional<Approach> approach = skew_approach(a.body, b.body);
    if (!approach) return;
    if (approach->gap == 0 && !(a.is_image && b.is_below) && !(b.is_image && a.is_below)) {
        fail(AXIBIE_ERROR_GEOMETRY, a.label, " and ", b.label, " overlap or touch near ", approach->place,
             "; on different axes they must be at least ", least_skew_gap(a.body, b.body), " apart");
    }
    for (const auto &[own, other] : {std::pair(first, second), std::pair(second, first)}) {
        if (approach->gap == 0) {
            placements_[own].crossed.push_back(other);
        } else {
            placements_[own].neighbours.push_back({other, *approach});
        }
    }
}

Scene::Scene(std::span<const Frame> axes, std::span<const PlacedBody> bodies) {
    for (const Frame &frame : axes) groups_.push_back({frame, {}});
    for (const PlacedBody &placed : bodies) {
        groups_[placed.group].bodies.push_back(count_of(bodies_));
        bodies_.push_back(placed.body);
        placements_.push_back({placed.group, placed.flip, placed.shift, {}, {}, {}});
    }
    for (Index body = 0; body < count_of(bodies); ++body) {
        for (Index group = 0; group < bodies[body].group; ++group) {
            for (const Index other : groups_[group].bodies) keep_apart(bodies, other, body);
        }
    }
}

void Scene::add(const Body &body) {
    const Index index = count_of(bodies_);
    if (index == most_bodies) fail(AXIBIE_ERROR_ARGUMENT, "a solver holds at most ", most_bodies, " bodies");
    Placement placement = place_on_an_axis(body);
    std::vector<Index> enclosed;
    const Vector centre = body.centre();
    for (Index other = 0; other < index; ++other) {
        if (are_remote(centre, body.profile->radius, bodies_[other])) continue;
        keep_apart(body, placement, other);
        if (sphere_gap(body, bodies_[other]) > 0) continue;
        if (bodies_[other].contains(body.any_point())) placement.enclosing.push_back(other);
        if (body.contains(bodies_[other].any_point())) enclosed.push_back(other);
    }

    // Allocate first, so that a failure changes nothing.
    const bool new_axis = placement.group == count_of(groups_);
    CoaxialGroup fresh{body.frame, {}};
    make_room(new_axis ? fresh.bodies : groups_[placement.group].bodies);
    make_room(groups_);
    make_room(bodies_);
    make_room(placements_);
    for (const Index other : enclosed) make_room(placements_[other].enclosing);
    for (const auto &neighbour : placement.neighbours) make_room(placements_[neighbour.body].neighbours);

    if (new_axis) groups_.push_back(std::move(fresh));
    groups_[placement.group].bodies.push_back(index);
    for (const Index other : enclosed) placements_[other].enclosing.push_back(index);
    for (const auto &neighbour : placement.neighbours)
        placements_[neighbour.body].neighbours.push_back({index, neighbour.approach});
    bodies_.push_back(body);
    placements_.push_back(std::move(placement));
}

bool Scene::meet(Index first, Index second) const {
    const auto ends_of = [&](Index body) {
        std::array ends{profile(body).chain.joints.front().place, profile(body).chain.joints.back().place};
        for (Point &end : ends) end.z = (placements_[body].flip ? -end.z : end.z) + placements_[body].shift;
        return ends;
    };
    const std::array a = ends_of(first), b = ends_of(second);
    return std::find_first_of(a.begin(), a.end(), b.begin(), b.end()) != a.end();
}

std::vector<Spacing> Scene::spacing() const {
    std::vector<Spacing> result;
    for (Index body = 0; body < count_of(bodies_); ++body) {
        Spacing &own = result.emplace_back(Spacing{bodies_[body].centre(), profile(body).radius, {}});
        for (const auto &neighbour : placements_[body].neighbours)
            own.neighbours.push_back({neighbour.body, neighbour.approach.gap});
        for (const Index other : placements_[body].crossed)
            own.neighbours.push_back({other, least_skew_gap(bodies_[body], bodies_[other])});
    }
    return result;
}

}  // namespace axibie
