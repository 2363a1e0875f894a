// A grid, with the meshes on the bodies' own curves from which a finer one can be cut.
#pragma once

#include "geometry/mesh.hpp"
#include "geometry/scene.hpp"
#include "geometry/surface_grid.hpp"

namespace axibie {

class Discretization : public SurfaceGrid {
  public:
    // A mesh for each body and a number of angles for each group.
    Discretization(const Scene &scene, Index order, std::vector<Mesh> meshes, const std::vector<Index> &angles);

    [[nodiscard]] const std::vector<Mesh> &meshes() const { return meshes_; }

    // Either array may be null.
    void write_labels(const Scene &scene, Index *bodies, Index *segments) const;

  private:
    std::vector<Mesh> meshes_;
};

}  // namespace axibie
