// How close to each corner a density still gives the tolerance.
#pragma once

#include "systems/system.hpp"

namespace axibie {

class CornerZones {
  public:
    CornerZones(const Definition &definition, const System &system, const ModalData &densities, bool for_gradients,
                const Workers &workers);

    [[nodiscard]] bool contains(Index group, Point ring) const;
    // Whether a node of the grid lies in a zone.
    [[nodiscard]] bool reach_nodes() const { return widest_ > 0; }
    // `subject` is like "3 targets lie".
    [[nodiscard]] Warning warning(const std::string &subject) const;

  private:
    struct Zone {
        Point centre;
        double radius;
    };
    std::vector<std::vector<Zone>> zones_;  // by group, with rising z
    double widest_ = 0;
};

}  // namespace axibie
