// How a grid follows from an earlier one on the same curves, by cuts of some panels.
#pragma once

#include <optional>
#include <vector>

#include "geometry/grid.hpp"

namespace axibie {

class GridChange {
  public:
    // Nothing if the grids are not related so.
    static std::optional<GridChange> between(const Grid &before, const Grid &after);

    // The new panels that an old one has become are consecutive. `old_panel` may be one past the last.
    [[nodiscard]] Index first_part(Index old_panel) const { return first_parts_[old_panel]; }
    // By new panel: whether it is an old one, and far from all that has changed.
    [[nodiscard]] const std::vector<bool> &at_rest() const { return is_at_rest_; }
    [[nodiscard]] bool is_new(Index panel) const { return is_new_[panel]; }
    void disturb(Index panel) { is_at_rest_[panel] = false; }

  private:
    std::vector<Index> first_parts_;
    std::vector<bool> is_new_, is_at_rest_;
};

}  // namespace axibie
