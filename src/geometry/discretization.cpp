#include "geometry/discretization.hpp"

namespace axibie {

Discretization::Discretization(const Scene &scene, Index order, std::vector<Mesh> meshes,
                               const std::vector<Index> &angles)
    : order_(order), meshes_(std::move(meshes)), bodies_(meshes_.size()) {
    std::vector<std::shared_ptr<const Grid>> distinct;
    for (const CoaxialGroup &group : scene.groups()) {
        std::vector<Mesh> placed;
        Index nodes = 0;
        for (const Index body : group.bodies) {
            stitch(scene.profile(body).chain, scene.profile(body).orientation, meshes_[body]);
            for (Panel &panel : placed.emplace_back(meshes_[body]))
                panel.place(scene.placements()[body].flip, scene.placements()[body].shift);
            bodies_[body] = {count_of(groups_), nodes, count_of(meshes_[body]) * order};
            nodes += bodies_[body].nodes;
        }
        const auto grid = std::make_shared<const Grid>(placed, order);
        auto same = std::find_if(distinct.begin(), distinct.end(), [&](const auto &other) { return *other == *grid; });
        if (same == distinct.end()) same = distinct.insert(same, grid);
        groups_.push_back({*same, group.frame, angles[count_of(groups_)], group.bodies});
    }
    for (BodyPlace &body : bodies_) {
        body.first_point = points_;
        nodes_ += body.nodes;
        points_ += body.nodes * groups_[body.group].angles;
    }
}

std::vector<Index> Discretization::angles() const {
    std::vector<Index> result;
    for (const GroupGrid &group : groups_) result.push_back(group.angles);
    return result;
}

void Discretization::write_points(double *xyz, double *normals, double *weights) const {
    std::vector<Complex> circle;
    Index point = 0;
    for (const BodyPlace &body : bodies_) {
        const GroupGrid &group = groups_[body.group];
        if (count_of(circle) != group.angles) {
            circle.clear();
            for (Index j = 0; j < group.angles; ++j) circle.push_back(ring_angle(j, group.angles));
        }
        for (Index i = body.first_node; i < body.first_node + body.nodes; ++i) {
            const Node &node = group.grid->nodes()[i];
            for (const Complex angle : circle) {
                if (xyz != nullptr) group.frame.place(node.position.value(), angle).store(xyz + 3 * point);
                if (normals != nullptr) group.frame.direction(node.normal, angle).store(normals + 3 * point);
                if (weights != nullptr) weights[point] = node.weight * 2 * pi / real(group.angles);
                ++point;
            }
        }
    }
}

void Discretization::write_labels(const Scene &scene, Index *bodies, Index *segments) const {
    for (Index body = 0; body < count_of(bodies_); ++body) {
        const Index per_panel = order_ * groups_[bodies_[body].group].angles;
        for (const Panel &panel : meshes_[body]) {
            if (bodies != nullptr) bodies = std::fill_n(bodies, per_panel, body);
            if (segments != nullptr)
                segments = std::fill_n(segments, per_panel, scene.profile(body).chain.pieces[panel.span.piece].label);
        }
    }
}

}  // namespace axibie
