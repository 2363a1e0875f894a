#include "solver/discretization.hpp"

namespace axibie {

Discretization::Discretization(const Scene &scene, Index order, std::vector<Mesh> meshes,
                               const std::vector<Index> &angles)
    : order_(order), meshes_(std::move(meshes)), bodies_(meshes_.size()) {
    std::vector<std::shared_ptr<const Grid>> distinct;
    for (const Stack &stack : scene.stacks()) {
        std::vector<Mesh> placed;
        Index nodes = 0;
        for (const Index body : stack.bodies) {
            stitch(scene.profile(body).chain, scene.profile(body).orientation, meshes_[body]);
            for (Panel &panel : placed.emplace_back(meshes_[body]))
                panel.place(scene.placements()[body].flip, scene.placements()[body].shift);
            bodies_[body] = {count_of(stacks_), nodes, count_of(meshes_[body]) * order};
            nodes += bodies_[body].nodes;
        }
        const auto grid = std::make_shared<const Grid>(placed, order);
        auto same = std::find_if(distinct.begin(), distinct.end(), [&](const auto &other) { return *other == *grid; });
        if (same == distinct.end()) same = distinct.insert(same, grid);
        stacks_.push_back({*same, stack.frame, angles[count_of(stacks_)], stack.bodies});
    }
    for (BodyPlace &body : bodies_) {
        body.first_point = points_;
        nodes_ += body.nodes;
        points_ += body.nodes * stacks_[body.stack].angles;
    }
}

std::vector<Index> Discretization::angles() const {
    std::vector<Index> result;
    for (const StackGrid &stack : stacks_) result.push_back(stack.angles);
    return result;
}

void Discretization::write_points(double *xyz, double *normals, double *weights) const {
    std::vector<Complex> circle;
    Index point = 0;
    for (const BodyPlace &body : bodies_) {
        const StackGrid &stack = stacks_[body.stack];
        if (count_of(circle) != stack.angles) {
            circle.clear();
            for (Index j = 0; j < stack.angles; ++j) circle.push_back(ring_angle(j, stack.angles));
        }
        for (Index i = body.first_node; i < body.first_node + body.nodes; ++i) {
            const Node &node = stack.grid->nodes()[i];
            for (const Complex angle : circle) {
                if (xyz != nullptr) stack.frame.place(node.position.value(), angle).store(xyz + 3 * point);
                if (normals != nullptr) stack.frame.direction(node.normal, angle).store(normals + 3 * point);
                if (weights != nullptr) weights[point] = node.weight * 2 * pi / real(stack.angles);
                ++point;
            }
        }
    }
}

void Discretization::write_labels(const Scene &scene, Index *bodies, Index *segments) const {
    for (Index body = 0; body < count_of(bodies_); ++body) {
        const Index per_panel = order_ * stacks_[bodies_[body].stack].angles;
        for (const Panel &panel : meshes_[body]) {
            if (bodies != nullptr) bodies = std::fill_n(bodies, per_panel, body);
            if (segments != nullptr)
                segments = std::fill_n(segments, per_panel, scene.profile(body).chain.pieces[panel.span.piece].label);
        }
    }
}

}  // namespace axibie
