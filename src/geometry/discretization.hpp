// The panels and angles of all bodies, and where each body's points stand in the caller's arrays.
#pragma once

#include "geometry/grid.hpp"
#include "geometry/mesh.hpp"
#include "geometry/scene.hpp"

namespace axibie {

class Discretization {
  public:
    struct GroupGrid {
        std::shared_ptr<const Grid> grid;  // shared between copies
        Frame frame;
        Index angles = 0;
        std::vector<Index> bodies;

        [[nodiscard]] Index modes() const { return angles / 2 + 1; }
    };
    struct BodyPlace {
        Index group = 0, first_node = 0, nodes = 0, first_point = 0;
    };

    // A mesh for each body and a number of angles for each group.
    Discretization(const Scene &scene, Index order, std::vector<Mesh> meshes, const std::vector<Index> &angles);

    [[nodiscard]] Index order() const { return order_; }
    [[nodiscard]] Index nodes() const { return nodes_; }
    [[nodiscard]] Index points() const { return points_; }
    [[nodiscard]] const std::vector<Mesh> &meshes() const { return meshes_; }
    [[nodiscard]] const std::vector<GroupGrid> &groups() const { return groups_; }
    [[nodiscard]] const std::vector<BodyPlace> &bodies() const { return bodies_; }
    [[nodiscard]] std::vector<Index> angles() const;

    // Any array may be null.
    void write_points(double *xyz, double *normals, double *weights) const;
    void write_labels(const Scene &scene, Index *bodies, Index *segments) const;

    bool operator==(const Discretization &other) const {
        return order_ == other.order_ && meshes_ == other.meshes_ && angles() == other.angles();
    }

  private:
    Index order_, nodes_ = 0, points_ = 0;
    std::vector<Mesh> meshes_;
    std::vector<GroupGrid> groups_;
    std::vector<BodyPlace> bodies_;
};

}  // namespace axibie
