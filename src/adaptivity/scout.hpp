// A grid sees data at its own points alone, so it can miss a narrow spot, or take a high mode for a low one. A scout
// is a far finer grid that is only sampled and never set up. What it shows and the grid does not, the grid has missed.
#pragma once

#include "adaptivity/refinement_request.hpp"

namespace axibie {

// On each body, roughly.
double scout_points(const Definition &definition);
// Null if the options leave nothing to scout.
std::shared_ptr<const Discretization> scout_grid(const Definition &definition, const Discretization &first_grid);

// Gathers, load by load, the cuts and the angles that would show a grid what it has missed.
class Misses {
  public:
    Misses(const Definition &definition, const Discretization &grid, const Discretization &scout);

    // One load of the data on the scout, against one of those on the grid. Null stands for data that vanish there.
    void compare(const ModalData &scouted, Index scouted_load, const ModalData *data, Index load);

    [[nodiscard]] bool any() const { return request().wants_panels() || angles() != grid_.angles(); }
    [[nodiscard]] RefinementRequest request() const;
    [[nodiscard]] std::vector<Index> angles() const;

  private:
    struct Group {
        Index angles_shown = 0;  // that the scout's modes need
        bool modes_differ = false, has_coarse_miss = false;
    };
    [[nodiscard]] bool lacks_angles(Index group) const;

    const Definition &definition_;
    const Discretization &grid_, &scout_;
    std::vector<Group> groups_;
    // By body and panel: on those that are coarser than the scout's, and on all.
    std::vector<std::vector<double>> coarse_errors_, errors_;
};

}  // namespace axibie
