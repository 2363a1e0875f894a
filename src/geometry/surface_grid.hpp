// The nodes and angles of all bodies, and where each body's points stand in the caller's arrays.
#pragma once

#include <memory>

#include "geometry/grid.hpp"
#include "geometry/space.hpp"

namespace axibie {

class SurfaceGrid {
  public:
    struct GroupGrid {
        std::shared_ptr<const Grid> grid;  // shared between copies
        Frame frame;
        Index angles = 0;
        std::vector<Index> bodies;

        [[nodiscard]] Index modes() const { return angles / 2 + 1; }
        [[nodiscard]] Index body_of(Index panel) const { return bodies[grid->panels()[panel].body]; }
    };
    struct BodyPlace {
        Index group = 0, first_node = 0, nodes = 0, first_point = 0;
    };

    // Each body is in one group. Groups whose grids are equal come to share one.
    explicit SurfaceGrid(std::vector<GroupGrid> groups);

    [[nodiscard]] Index order() const { return groups_[0].grid->order(); }
    [[nodiscard]] Index nodes() const { return nodes_; }
    [[nodiscard]] Index points() const { return points_; }
    [[nodiscard]] const std::vector<GroupGrid> &groups() const { return groups_; }
    [[nodiscard]] const std::vector<BodyPlace> &bodies() const { return bodies_; }
    [[nodiscard]] const GroupGrid &group_of(Index body) const { return groups_[bodies_[body].group]; }
    [[nodiscard]] Index points_of(Index body) const { return bodies_[body].nodes * group_of(body).angles; }
    [[nodiscard]] std::span<const Panel> panels_of(Index body) const;
    [[nodiscard]] std::vector<Index> angles() const;

    // Of all bodies or of one. Any array may be null.
    void write_points(double *xyz, double *normals, double *weights) const;
    void write_points_of(Index body, double *xyz, double *normals, double *weights) const;

    bool operator==(const SurfaceGrid &other) const;

  private:
    Index nodes_ = 0, points_ = 0;
    std::vector<GroupGrid> groups_;
    std::vector<BodyPlace> bodies_;
};

}  // namespace axibie
