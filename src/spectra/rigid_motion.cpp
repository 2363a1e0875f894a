#include "spectra/rigid_motion.hpp"

namespace axibie {
namespace {

// Calls use(mode, sine, node, coefficients), whose three are along r, theta and z.
template <class Use>
void for_each_term(const RigidMotion &motion, const VectorOnBody &where, Index modes, Use &&use) {
    const SurfaceGrid::GroupGrid &group = where.grid.group_of(where.body);
    const SurfaceGrid::BodyPlace &place = where.grid.bodies()[where.body];
    const Vector u = group.frame.to_local(motion.at(group.frame.origin)), spin = group.frame.to_local(motion.spin);
    for (Index index = place.first_node; index < place.first_node + place.nodes; ++index) {
        const Node &node = group.grid->nodes()[index];
        const auto [r, z] = node.position.value();
        use(0, 0, index, Vector{motion.swelling * node.normal.r, spin.z * r, u.z + motion.swelling * node.normal.z});
        if (modes == 1) continue;
        const double x = u.x + spin.y * z, y = u.y - spin.x * z;
        use(1, 0, index, Vector{x, y, -spin.y * r});
        use(1, 1, index, Vector{y, -x, spin.x * r});
    }
}

Vector coefficients_at(const Spectrum &values, const VectorOnBody &where, Index mode, Index sine, Index node) {
    if (mode >= values.shape().modes) return {};
    const auto of = [&](Index c) { return values.at({mode, where.load, sine, 0}, where.first_component + c)[node]; };
    return {of(0), of(1), of(2)};
}

}  // namespace

RigidMotion RigidMotion::unit(const Frame &frame, Index number, double spin_rate) {
    const Vector direction = std::array{frame.first, frame.second, frame.axis}[number % 3];
    return number < 3 ? RigidMotion{direction, {}, frame.origin} : RigidMotion{{}, spin_rate * direction, frame.origin};
}

// One ring tells it all.
RigidMotion RigidMotion::of(const Spectrum &values, const VectorOnBody &where, Vector origin) {
    const SurfaceGrid::GroupGrid &group = where.grid.group_of(where.body);
    const SurfaceGrid::BodyPlace &place = where.grid.bodies()[where.body];
    const auto first = group.grid->nodes().begin() + place.first_node;
    const auto widest = std::max_element(
        first, first + place.nodes, [](const Node &a, const Node &b) { return a.position.r.high < b.position.r.high; });
    const Index node = widest - group.grid->nodes().begin();
    const auto [r, z] = widest->position.value();
    const Vector mean = coefficients_at(values, where, 0, 0, node), cosine = coefficients_at(values, where, 1, 0, node),
                 sine = coefficients_at(values, where, 1, 1, node);
    const RigidMotion about_ring{group.frame.to_world({cosine.x, cosine.y, mean.z}),
                                 group.frame.to_world((1 / r) * Vector{sine.z, -cosine.z, mean.y}),
                                 group.frame.place({0, z}, 1)};
    return {about_ring.at(origin), about_ring.spin, origin};
}

void RigidMotion::add_to(Spectrum &values, const VectorOnBody &where, double factor) const {
    for_each_term(*this, where, values.shape().modes, [&](Index mode, Index sine, Index node, Vector term) {
        const std::array parts{term.x, term.y, term.z};
        for (const Index c : {0, 1, 2})
            values.at({mode, where.load, sine, 0}, where.first_component + c)[node] += factor * parts[c];
    });
}

double RigidMotion::work_of(const Spectrum &values, const VectorOnBody &where) const {
    const std::vector<Node> &nodes = where.grid.group_of(where.body).grid->nodes();
    double sum = 0;
    for_each_term(*this, where, values.shape().modes, [&](Index mode, Index sine, Index node, Vector term) {
        sum += (mode == 0 ? 2 * pi : pi) * nodes[node].weight *
               dot(term, coefficients_at(values, where, mode, sine, node));
    });
    return sum;
}

}  // namespace axibie
