#include "geometry/surface_grid.hpp"

#include <map>

namespace axibie {

SurfaceGrid::SurfaceGrid(std::vector<GroupGrid> groups) : groups_(std::move(groups)) {
    // Equal grids have equal sums of their weights, and others hardly ever do.
    std::map<double, std::vector<std::shared_ptr<const Grid>>> by_area;
    for (Index index = 0; index < count_of(groups_); ++index) {
        GroupGrid &group = groups_[index];
        double area = 0;
        for (const Node &node : group.grid->nodes()) area += node.weight;
        std::vector<std::shared_ptr<const Grid>> &distinct = by_area[area];
        const auto same =
            std::find_if(distinct.begin(), distinct.end(), [&](const auto &other) { return *other == *group.grid; });
        group.grid = same == distinct.end() ? distinct.emplace_back(group.grid) : *same;
        for (Index k = 0; k < count_of(group.bodies); ++k) {
            bodies_.resize(std::max(count_of(bodies_), group.bodies[k] + 1));
            const Index first = group.grid->first_node(k);
            bodies_[group.bodies[k]] = {index, first, group.grid->first_node(k + 1) - first};
        }
    }
    for (Index body = 0; body < count_of(bodies_); ++body) {
        bodies_[body].first_point = points_;
        nodes_ += bodies_[body].nodes;
        points_ += points_of(body);
    }
}

std::span<const Panel> SurfaceGrid::panels_of(Index body) const {
    return std::span(group_of(body).grid->panels())
        .subspan(bodies_[body].first_node / order(), bodies_[body].nodes / order());
}

std::vector<Index> SurfaceGrid::angles() const {
    std::vector<Index> result;
    result.reserve(groups_.size());
    for (const GroupGrid &group : groups_) result.push_back(group.angles);
    return result;
}

void SurfaceGrid::write_points(double *xyz, double *normals, double *weights) const {
    for (Index body = 0; body < count_of(bodies_); ++body) {
        const auto from = [first = bodies_[body].first_point](double *array, Index per_point) {
            return array == nullptr ? nullptr : array + per_point * first;
        };
        write_points_of(body, from(xyz, 3), from(normals, 3), from(weights, 1));
    }
}

void SurfaceGrid::write_points_of(Index body, double *xyz, double *normals, double *weights) const {
    const GroupGrid &group = group_of(body);
    std::vector<Complex> circle;
    circle.reserve(group.angles);
    for (Index j = 0; j < group.angles; ++j) circle.push_back(ring_angle(j, group.angles));
    Index point = 0;
    for (const Node &node : std::span(group.grid->nodes()).subspan(bodies_[body].first_node, bodies_[body].nodes)) {
        for (const Complex angle : circle) {
            if (xyz != nullptr) group.frame.place(node.position.value(), angle).store(xyz + 3 * point);
            if (normals != nullptr) group.frame.direction(node.normal, angle).store(normals + 3 * point);
            if (weights != nullptr) weights[point] = node.weight * 2 * pi / real(group.angles);
            ++point;
        }
    }
}

bool SurfaceGrid::operator==(const SurfaceGrid &other) const {
    return std::equal(groups_.begin(), groups_.end(), other.groups_.begin(), other.groups_.end(),
                      [](const GroupGrid &a, const GroupGrid &b) {
                          return a.angles == b.angles && a.frame == b.frame && a.bodies == b.bodies &&
                                 *a.grid == *b.grid;
                      });
}

}  // namespace axibie
