// Cells in the half plane, between two families of lines. Models drawn on them have regions that are known beforehand.
#pragma once

#include "../shapes.hpp"

namespace property::models {

using Coordinates = std::array<double, 2>;
using Cell = std::array<int, 2>;  // may lie beyond the lattice

// Lies on the line `after[family]` of its family, and parts the cell `after` from the one before it.
struct Edge {
    int family = 0;
    Cell after{};

    [[nodiscard]] Cell before() const { return moved(family, -1); }
    // Nodes are numbered as the cells whose first corners they are.
    [[nodiscard]] std::array<Cell, 2> ends() const { return {after, moved(1 - family, 1)}; }

  private:
    [[nodiscard]] Cell moved(int along, int step) const {
        Cell cell = after;
        cell[along] += step;
        return cell;
    }
};

// The coordinates (s, t) give r = s and z = t + shear s, or if polar r = s sin t and z = -aspect s cos t.
struct Lattice {
    bool is_polar = false;
    double shear = 0, aspect = 1;
    std::array<std::vector<double>, 2> lines;  // the values of s, from 0, and those of t

    [[nodiscard]] int count(int family) const { return static_cast<int>(lines[family].size()) - 1; }
    [[nodiscard]] bool holds(Cell cell) const;
    [[nodiscard]] std::vector<Cell> cells() const;
    // All that are off the axis, line after line.
    [[nodiscard]] std::vector<Edge> edges() const;

    // At these fractions of the cell's sides.
    [[nodiscard]] Point within(Cell cell, Coordinates fractions) const;
    [[nodiscard]] Segment between(Cell first_node, Cell last_node) const;
    [[nodiscard]] Cell cell_of(Vector x) const;
    // For a point on an edge, the cell into which the normal points.
    [[nodiscard]] Cell cell_beside(Vector x, Vector normal) const;

  private:
    [[nodiscard]] Point at(Coordinates c) const;
    [[nodiscard]] Coordinates coordinates_of(Vector x) const;
};

}  // namespace property::models
