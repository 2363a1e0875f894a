// The Gauss nodes on the panels of the bodies of one axis, in that axis's half plane.
#pragma once

#include "geometry/outline.hpp"
#include "quadrature/gauss.hpp"

namespace axibie {

struct Node {
    PrecisePoint position;
    Point normal;
    double weight = 0;  // r ds; the angle is in the modal kernels
    double evenness = 1;
};

class Grid {
  public:
    // Takes each body's stitched and placed panels.
    Grid(const std::vector<std::vector<Panel>> &bodies, Index order);

    [[nodiscard]] const Outline &outline() const { return outline_; }
    [[nodiscard]] const std::vector<Panel> &panels() const { return outline_.panels(); }
    [[nodiscard]] const std::vector<Node> &nodes() const { return nodes_; }
    [[nodiscard]] const GaussRule &rule() const { return *rule_; }
    [[nodiscard]] Index order() const { return rule_->order(); }
    [[nodiscard]] Index size() const { return count_of(nodes_); }
    [[nodiscard]] Index bodies() const { return count_of(first_panels_) - 1; }
    // `body` may be one past the last.
    [[nodiscard]] Index first_panel(Index body) const { return first_panels_[body]; }
    [[nodiscard]] Index first_node(Index body) const { return first_panels_[body] * order(); }
    [[nodiscard]] const Panel &panel_of(Index node) const { return panels()[node / order()]; }
    [[nodiscard]] Anchor anchor(Index node) const { return {node / order(), {parameters_[node], {}}}; }
    // See Panel::local_length.
    [[nodiscard]] double local_length(Index node) const {
        return panel_of(node).length * panel_of(node).grading.slope(rule_->nodes[node % order()]);
    }
    // The weights that take values at a panel's nodes to their value at u.
    void interpolation(Index panel, double u, double *weights) const;

    bool operator==(const Grid &other) const { return rule_ == other.rule_ && panels() == other.panels(); }

  private:
    const GaussRule *rule_;
    Outline outline_;
    std::vector<Node> nodes_;
    std::vector<double> parameters_;  // of each node, in its panel
    std::vector<Index> first_panels_;
};

}  // namespace axibie
