// The connected parts of the half plane between runs that meet only at their ends.
#pragma once

#include "geometry/section/runs.hpp"

namespace axibie::section {

class Cells {
  public:
    // The unbounded cells toward greater and lesser z. Without a plane there is only the first.
    static constexpr Index outer_high = 0, outer_low = 1;
    static bool is_bounded(Index cell) { return cell > outer_low; }

    Cells(const Drawing &drawing, const std::vector<Run> &runs, Effort &effort);

    // Behind a run's normal, and in front of it.
    [[nodiscard]] std::array<Index, 2> beside(Index run) const {
        return {cells_[side_of(run, -1)], cells_[side_of(run, 1)]};
    }
    // For a point no farther from the axis than some curve.
    [[nodiscard]] Index at(Point point) const;
    // The nearest run that has the point within its tolerance, other than the plane's.
    [[nodiscard]] std::optional<Index> run_through(Point point, const std::vector<Run> &runs) const;

  private:
    class Builder;

    // Sides are numbered after the two outer cells.
    static Index side_of(Index run, double side) { return 2 + 2 * run + (side > 0 ? 1 : 0); }
    [[nodiscard]] Index side_facing(const Anchor &nearest) const;

    Outline outline_;  // whose bodies are the runs
    BoxTree<2> tree_;
    std::vector<Index> cells_;  // by side
};

}  // namespace axibie::section
