#include "geometry/discretization.hpp"

namespace axibie {
namespace {

// Stitches the meshes, and puts copies of them on their groups' axes.
std::vector<SurfaceGrid::GroupGrid> placed_grids(const Scene &scene, Index order, std::vector<Mesh> &meshes,
                                                 const std::vector<Index> &angles) {
    std::vector<SurfaceGrid::GroupGrid> groups;
    for (const CoaxialGroup &group : scene.groups()) {
        std::vector<Mesh> placed;
        for (const Index body : group.bodies) {
            stitch(scene.profile(body).chain, scene.profile(body).orientation, meshes[body]);
            for (Panel &panel : placed.emplace_back(meshes[body]))
                panel.place(scene.placements()[body].flip, scene.placements()[body].shift);
        }
        groups.push_back(
            {std::make_shared<const Grid>(placed, order), group.frame, angles[count_of(groups)], group.bodies});
    }
    return groups;
}

}  // namespace

Discretization::Discretization(const Scene &scene, Index order, std::vector<Mesh> meshes,
                               const std::vector<Index> &angles)
    : SurfaceGrid(placed_grids(scene, order, meshes, angles)), meshes_(std::move(meshes)) {}

void Discretization::write_labels(const Scene &scene, Index *bodies, Index *segments) const {
    for (Index body = 0; body < count_of(meshes_); ++body) {
        const Index per_panel = order() * group_of(body).angles;
        for (const Panel &panel : meshes_[body]) {
            if (bodies != nullptr) bodies = std::fill_n(bodies, per_panel, body);
            if (segments != nullptr)
                segments = std::fill_n(segments, per_panel, scene.profile(body).chain.pieces[panel.span.piece].label);
        }
    }
}

}  // namespace axibie
