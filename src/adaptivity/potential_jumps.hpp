// Where electrodes at different potentials touch, the flux goes as 1 / distance and the charge is infinite. No grid
// resolves that, but the field a little way off converges. So the grid is graded once, from the data alone, and the
// panels about the place are not judged.
#pragma once

#include "adaptivity/refinement_request.hpp"

namespace axibie {

class PotentialJumps {
  public:
    // The definition and the grid must outlive it. A ready-made problem has none.
    PotentialJumps(const Definition &definition, const Discretization &grid, const ModalData &data,
                   const Resolution &of_data);

    // The cuts that meet the tolerance outside the zone of each jump.
    [[nodiscard]] RefinementRequest grading() const;
    // Forgets the errors of a density within those zones.
    void excuse(Resolution &of_density) const;
    [[nodiscard]] Warning warning() const;

  private:
    struct Jump {
        ElectrodeContact contact;
        Index load = 0;
    };

    // Calls use(body, panel, place) for each panel on the axis of each jump, with the jump's place about that axis.
    template <class Use>
    void for_each_panel(Use use) const;

    const Definition &definition_;
    const Discretization &grid_;
    std::vector<Jump> jumps_;
};

}  // namespace axibie
