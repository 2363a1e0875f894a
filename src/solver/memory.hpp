// The memory that a problem will take, from sizes alone.
#pragma once

#include "solver/definition.hpp"
#include "solver/discretization.hpp"

namespace axibie {

class MemoryForecast {
  public:
    // Of this grid or, if it is null, of the least that the first grid can be.
    MemoryForecast(const Definition &definition, const Discretization *grid);

    [[nodiscard]] double bytes() const { return bytes_; }
    [[nodiscard]] double points() const { return points_; }
    [[nodiscard]] Method method(Index stack) const { return methods_[stack]; }

    // Both refuse with the sizes and what to do: if set-up would not fit, and if even the grid would not.
    void require_room() const;
    void require_room_for_grid() const;

  private:
    const Definition &definition_;
    double bytes_ = 0, grid_bytes_ = 0, points_ = 0, nodes_ = 0, most_angles_ = 0, wavelengths_ = 0;
    std::vector<Method> methods_;
};

}  // namespace axibie
