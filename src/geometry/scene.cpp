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

template <class T>
void make_room(std::vector<T> &items) {
    if (items.size() == items.capacity()) items.reserve(2 * items.size() + 1);
}

}  // namespace

Placement Scene::place_on_an_axis(const Body &body) const {
    Placement placement;
    for (const CoaxialGroup &group : groups_) {
        const Frame &frame = group.frame;
        const Point origin = frame.ring_of(body.frame.origin);
        const double scale = norm(frame.origin) + norm(body.frame.origin) + body.profile->radius;
        if (norm(cross(frame.axis, body.frame.axis)) <= 8 * epsilon && origin.r <= 8 * epsilon * scale) {
            placement.flip = dot(frame.axis, body.frame.axis) < 0;
            placement.shift = origin.z;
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
    if (clear > 2 * std::max(own.radius, theirs.radius)) return;
    const double reach = skew_gap * std::min(own.girth(), theirs.girth());
    const Approach approach = closest_approach(body, bodies_[other], reach);
    if (approach.gap == 0) {
        fail(AXIBIE_ERROR_GEOMETRY, "bodies ", other, " and ", count_of(bodies_), " overlap or touch near ",
             approach.place, "; on different axes they must be at least ", reach, " apart");
    }
    placement.neighbours.push_back({other, {std::max(approach.gap, clear), approach.place}});
}

void Scene::add(const Body &body) {
    const Index index = count_of(bodies_);
    if (index == most_bodies) fail(AXIBIE_ERROR_ARGUMENT, "a solver holds at most ", most_bodies, " bodies");
    Placement placement = place_on_an_axis(body);
    std::vector<Index> enclosed;
    for (Index other = 0; other < index; ++other) {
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

std::vector<Spacing> Scene::spacing() const {
    std::vector<Spacing> result;
    for (Index body = 0; body < count_of(bodies_); ++body) {
        Spacing &own = result.emplace_back(Spacing{bodies_[body].centre(), profile(body).radius, {}});
        for (const auto &neighbour : placements_[body].neighbours)
            own.neighbours.push_back({neighbour.body, neighbour.approach.gap});
    }
    return result;
}

}  // namespace axibie
