// Values on a square lattice over a panel, and the lines between them.
#pragma once

#include <cstddef>
#include <vector>

#include "curves/point.hpp"

namespace cli {

// It covers the box, and one more node on each side.
struct Lattice {
    Lattice(const Box &box, double spacing);

    [[nodiscard]] std::size_t size() const { return columns * rows; }
    [[nodiscard]] Point place(std::size_t node) const;
    // The nearest node, also for a point outside.
    [[nodiscard]] std::size_t node_at(Point point) const;
    // Calls visit(other) for each node to the left, right, above or below.
    template <class Visit>
    void for_neighbours(std::size_t node, Visit visit) const {
        if (node % columns > 0) visit(node - 1);
        if (node % columns + 1 < columns) visit(node + 1);
        if (node >= columns) visit(node - columns);
        if (node + columns < size()) visit(node + columns);
    }

    Point corner;
    double spacing;
    std::size_t columns, rows;
};

// Closed loops around the nodes whose value is at least the level.
std::vector<Polyline> outlines_above(const Lattice &lattice, const std::vector<double> &values, double level);
// Gives each NaN near a known value the mean of its known neighbours, for so many rings.
void extend(const Lattice &lattice, std::vector<double> &values, int rings);

// The parts into which lines cut a box, as far as pixels can tell.
class Areas {
  public:
    Areas(const Box &box, const std::vector<Polyline> &lines);

    static constexpr int on_line = -1;
    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] int at(Point point) const { return areas_[lattice_.node_at(point)]; }
    // The steps along x or y, in pixels, to the nearest line or side of the box.
    [[nodiscard]] double clearance(Point point) const {
        return lattice_.spacing * clearances_[lattice_.node_at(point)];
    }
    // Around the chosen areas.
    [[nodiscard]] std::vector<Polyline> outlines(const std::vector<bool> &is_chosen) const;

  private:
    void number_areas();
    void measure_clearances();

    Lattice lattice_;
    std::vector<int> areas_, clearances_;
    std::size_t count_ = 0;
};

// The parts of a line that lie within the box, in steps of at most this length.
std::vector<Polyline> clipped(const Polyline &line, const Box &box, double step);

}  // namespace cli
