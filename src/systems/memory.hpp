// The memory that a problem will take, from sizes alone.
#pragma once

#include "geometry/discretization.hpp"
#include "problems/definition.hpp"
#include "systems/direct/cost_model.hpp"

namespace axibie {

struct GridSizes {
    struct Group {
        double nodes = 0, angles = 0;
        const Grid *grid = nullptr;  // if it has been made; copies share one
    };
    Index order = 0;
    std::vector<Group> groups;

    static GridSizes of(const Discretization &grid);
};

class MemoryForecast {
  public:
    MemoryForecast(const Definition &definition, const GridSizes &sizes);

    [[nodiscard]] double bytes() const { return bytes_; }
    [[nodiscard]] double points() const { return points_; }
    // Of those bytes, what the iteration between axes may fill with close rows.
    [[nodiscard]] double kept_bytes() const { return kept_bytes_; }
    // How many loads that iteration has room for at once. The bytes are for one.
    [[nodiscard]] Index loads_together() const { return loads_together_; }
    [[nodiscard]] Method method(Index group) const { return methods_[group]; }

    // Both refuse with the sizes and what to do: if set-up would not fit, and if even the grid would not.
    void require_room() const;
    void require_room_for_grid() const;

  private:
    void add_coupling(const GridSizes &sizes, double bytes_of_a_load);

    const Definition &definition_;
    double bytes_ = 0, grid_bytes_ = 0, points_ = 0, nodes_ = 0, most_angles_ = 0, wavelengths_ = 0;
    double kept_bytes_ = 0;
    Index loads_together_ = 1;
    std::vector<Method> methods_;
};

}  // namespace axibie
