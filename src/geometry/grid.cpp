#include "geometry/grid.hpp"

namespace axibie {
namespace {

Node node_on(const Panel &panel, double u, double weight) {
    const PrecisePoint position = panel.position(u);
    const Point velocity = panel.velocity(u);
    return {position, panel.normal_of(velocity), weight * norm(velocity) * position.r.value(),
            panel.evenness(velocity)};
}

}  // namespace

Grid::Grid(const std::vector<std::vector<Panel>> &bodies, Index order) : rule_(&gauss_rule(order)), first_panels_{0} {
    std::vector<Panel> all;
    for (Index body = 0; body < count_of(bodies); ++body) {
        for (Panel panel : bodies[body]) {
            panel.body = body;
            for (Index &neighbour : panel.neighbours) neighbour += neighbour == no_panel ? 0 : first_panels_.back();
            for (Index j = 0; j < order; ++j) {
                const double v = rule_->nodes[j], u = parameters_.emplace_back(panel.grading.parameter(v));
                nodes_.push_back(node_on(panel, u, rule_->weights[j] * panel.grading.slope(v)));
            }
            all.push_back(std::move(panel));
        }
        first_panels_.push_back(count_of(all));
    }
    outline_ = Outline(std::move(all));
}

void Grid::interpolation(Index panel, double u, double *weights) const {
    const double v = panels()[panel].grading.variable(u), one = 1;
    rule_->lagrange({&v, 1}, &one, weights, 1);
}

}  // namespace axibie
