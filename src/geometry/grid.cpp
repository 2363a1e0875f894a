#include "geometry/grid.hpp"

namespace axibie {
namespace {

Node node_on(const Panel &panel, const GaussRule &rule, Index j) {
    const PrecisePoint position = panel.position(rule.nodes[j]);
    const Point velocity = panel.velocity(rule.nodes[j]);
    return {position, panel.normal_of(velocity), rule.weights[j] * norm(velocity) * position.r.value(),
            panel.evenness(velocity)};
}

}  // namespace

Grid::Grid(const std::vector<std::vector<Panel>> &bodies, Index order) : rule_(&gauss_rule(order)), first_panels_{0} {
    std::vector<Panel> all;
    for (Index body = 0; body < count_of(bodies); ++body) {
        for (Panel panel : bodies[body]) {
            panel.body = body;
            for (Index &neighbour : panel.neighbours) neighbour += neighbour == no_panel ? 0 : first_panels_.back();
            for (Index j = 0; j < order; ++j) nodes_.push_back(node_on(panel, *rule_, j));
            all.push_back(std::move(panel));
        }
        first_panels_.push_back(count_of(all));
    }
    outline_ = Outline(std::move(all));
}

}  // namespace axibie
