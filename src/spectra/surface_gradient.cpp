#include "spectra/surface_gradient.hpp"

#include <numeric>
#include <utility>

namespace axibie {
namespace {

// The derivative by arc length, in the weak sense, with the mean of the two sides at each joint. So what a corner panel
// does not resolve still has the right moments, and does no harm at a distance.
void differentiate(const Grid &grid, const std::vector<double> &speeds, const double *values, double *slopes) {
    const GaussRule &rule = grid.rule();
    const Index order = rule.order();
    // The rougher and the shorter of two panels takes the greater share of the step between them.
    constexpr double least_tail = 1e-150;  // for values that vanish
    std::vector<double> claims;
    for (const Panel &panel : grid.panels()) {
        const double *own = values + count_of(claims) * order;
        double tail = least_tail + epsilon * std::abs(own[0]);
        for (const Index degree : {order - 2, order - 1})
            tail += std::abs(std::inner_product(own, own + order, rule.coefficient(degree), 0.0));
        claims.push_back(tail / panel.length);
    }
    for (Index index = 0; index < count_of(grid.panels()); ++index) {
        const double *own = values + index * order;
        const auto weighted = [&](const double *weights, const double *of) {
            double sum = 0;
            for (Index j = 0; j < order; ++j) sum += weights[j] * (of[j] - own[0]);
            return sum;
        };
        std::array<double, 2> steps{};
        for (const int end : {0, 1}) {
            const Index neighbour = grid.panels()[index].neighbours[end];
            if (neighbour == no_panel) continue;
            steps[end] =
                (weighted(rule.end_value(1 - end), values + neighbour * order) - weighted(rule.end_value(end), own)) *
                (claims[index] / (claims[index] + claims[neighbour]));
        }
        for (Index j = 0; j < order; ++j) {
            const double lift = (rule.end_value(1)[j] * steps[1] - rule.end_value(0)[j] * steps[0]) / rule.weights[j];
            slopes[index * order + j] = (weighted(rule.derivative(j), own) + lift) / speeds[index * order + j];
        }
    }
}

// The same weak derivative at the free ends of bodies.
void lift_edges(const Grid &grid, const std::vector<double> &speeds, const std::vector<bool> &on_body,
                const std::vector<bool> &carries_on, const double *values, double *slopes) {
    const GaussRule &rule = grid.rule();
    const Index order = rule.order();
    for (const std::vector<Outline::End> &junction : grid.outline().junctions()) {
        const auto is_carried = [&](Outline::End end) { return carries_on[grid.panels()[end.panel].body]; };
        if (!carries_on.empty() && std::ranges::any_of(junction, is_carried)) continue;
        double current = 0, shares = 0;
        for (const auto [index, end] : junction) {
            const Panel &panel = grid.panels()[index];
            if (!on_body[panel.body] || panel.ends[end].r.high == 0) continue;
            const double *own = values + index * order;
            double step = 0;
            for (Index j = 0; j < order; ++j) step += rule.end_value(end)[j] * (own[j] - own[0]);
            current += panel.orientation * (2 * end - 1) * (own[0] + step);
            shares += 1 / panel.length;
        }
        for (const auto [index, end] : junction) {
            const Panel &panel = grid.panels()[index];
            for (Index j = 0; j < order && current != 0 && on_body[panel.body]; ++j) {
                slopes[index * order + j] -= panel.orientation * current / (shares * panel.length) *
                                             rule.end_value(end)[j] / (rule.weights[j] * speeds[index * order + j]);
            }
        }
    }
}

// A step in a double layer's slope makes its gradient infinite where two panels meet, however small the step. So the
// last two Legendre terms, which have no low moments, take each side to a common value.
class SlopeJoiner {
  public:
    explicit SlopeJoiner(const Grid &grid)
        : grid_(grid), rule_(grid.rule()), order_(grid.order()), tails_(grid.panels().size()) {
        if (order_ <= tail_terms) return;  // the last terms are then the low ones
        // (P_{p-1} + P_{p-2}) / 2 is 1 at the end and 0 at the start.
        for (Index j = 0; j < order_; ++j) {
            end_shape_.push_back((rule_.coefficient(order_ - 1)[j] / real(2 * order_ - 1) +
                                  rule_.coefficient(order_ - 2)[j] / real(2 * order_ - 3)) /
                                 rule_.weights[j]);
        }
        for (Index index = 0; index < count_of(grid.panels()); ++index) {
            const Panel &panel = grid.panels()[index];
            for (const int end : {0, 1}) {
                if (panel.ends[end].r.high == 0 &&
                    std::abs(unit(panel.velocity(2 * end - 1)).z) < Joint::least_turn / 2)
                    poles_.push_back({index, end});
            }
            if (panel.neighbours[1] == no_panel) continue;
            if (panel.joints[1] < 0 ||
                std::abs(turn(panel.velocity(1), grid.panels()[panel.neighbours[1]].velocity(-1))) < Joint::least_turn)
                joined_.push_back(index);
        }
    }

    // The rougher side takes the greater share of a step. One too large for the last terms is the data's own.
    void join(double *slopes) {
        const auto weighted = [&](const double *weights, Index panel) {
            return std::inner_product(weights, weights + order_, slopes + panel * order_, 0.0);
        };
        for (Index panel = 0; panel < count_of(tails_) && !joined_.empty(); ++panel) {
            tails_[panel] = 0;
            for (Index degree = order_ - tail_terms; degree < order_; ++degree)
                tails_[panel] += std::abs(weighted(rule_.coefficient(degree), panel));
        }
        const auto step_after = [&](Index panel) {
            const Index next = grid_.panels()[panel].neighbours[1];
            const double step = weighted(rule_.end_value(0), next) - weighted(rule_.end_value(1), panel);
            return std::abs(step) < real(order_) * (tails_[panel] + tails_[next]) ? step : 0;
        };
        // Where the curvature jumps, most of a step is from the error in the common value. Moving that value mends the
        // step close to the joint, whereas the last terms would spread it over both panels.
        for (const Index panel : joined_) {
            const Panel &before = grid_.panels()[panel];
            if (before.joints[1] < 0) continue;
            const Index next = before.neighbours[1];
            const double step = step_after(panel), share = 1 / (1 + before.length / grid_.panels()[next].length);
            add_at_end(share * step, 1, slopes + panel * order_);
            add_at_end((share - 1) * step, 0, slopes + next * order_);
        }
        for (const Index panel : joined_) {
            const Index next = grid_.panels()[panel].neighbours[1];
            const double step = step_after(panel);
            if (step == 0) continue;
            const double own = step * (tails_[panel] / (tails_[panel] + tails_[next]));
            for (Index j = 0; j < order_; ++j) {
                slopes[panel * order_ + j] += own * end_shape_[j];
                slopes[next * order_ + j] -= (step - own) * end_shape_[order_ - 1 - j];
            }
        }
    }

    // A mode other than 1 is level at a pole, where a slope would make a cone and an infinite gradient.
    void level_poles(double *slopes) const {
        for (const auto [panel, end] : poles_) {
            double *own = slopes + panel * order_, tail = 0;
            for (Index degree = order_ - tail_terms; degree < order_; ++degree)
                tail += std::abs(std::inner_product(own, own + order_, rule_.coefficient(degree), 0.0));
            const double step = std::inner_product(own, own + order_, rule_.end_value(end), 0.0);
            if (std::abs(step) < real(order_) * tail) add_at_end(-step, end, own);
        }
    }

  private:
    static constexpr Index tail_terms = 3;

    // Adds a multiple of P_p + P_{p-1} to the values, which changes neither their low moments nor their other end.
    void add_at_end(double slope, int end, double *slopes) const {
        for (Index j = 0; j < order_; ++j)
            slopes[j] += slope * 2 * rule_.end_value(end)[j] / (square(real(order_)) * rule_.weights[j]);
    }

    const Grid &grid_;
    const GaussRule &rule_;
    Index order_;
    std::vector<double> tails_, end_shape_;
    std::vector<Index> joined_;  // the panels that go on smoothly into the next
    std::vector<Outline::End> poles_;
};

Spectrum gradient_of(const Grid &grid, const Spectrum &values, Index component, const std::vector<bool> *on_body,
                     const std::vector<bool> &carries_on = {}) {
    std::vector<double> speeds, slopes(grid.size());
    std::vector<Point> tangents;
    for (const Panel &panel : grid.panels()) {
        for (const double v : grid.rule().nodes) {
            speeds.push_back(norm(panel.velocity(panel.grading.parameter(v))) * panel.grading.slope(v));
            const Point normal = grid.nodes()[count_of(tangents)].normal;
            tangents.push_back(panel.orientation * Point{-normal.z, normal.r});
        }
    }
    SlopeJoiner joiner(grid);
    Spectrum gradient(values.shape().with_components(3));
    values.for_each_row([&](const Spectrum::Row &row) {
        differentiate(grid, speeds, values.at(row, component), slopes.data());
        if (on_body != nullptr)
            lift_edges(grid, speeds, *on_body, carries_on, values.at(row, component), slopes.data());
        if (row.mode != 1) joiner.level_poles(slopes.data());
        joiner.join(slopes.data());
        // d/dtheta takes the coefficients (a, b) to n (b, -a).
        const double *partner = values.at({row.mode, row.load, 1 - row.sine, row.part}, component);
        const double factor = real(row.sine == 0 ? row.mode : -row.mode);
        double *radial = gradient.at(row, 0), *azimuthal = gradient.at(row, 1), *axial = gradient.at(row, 2);
        for (Index i = 0; i < grid.size(); ++i) {
            radial[i] = tangents[i].r * slopes[i];
            azimuthal[i] = factor / grid.nodes()[i].position.r.high * partner[i];
            axial[i] = tangents[i].z * slopes[i];
        }
    });
    return gradient;
}

}  // namespace

Spectrum surface_gradient(const Grid &grid, const Spectrum &values, Index component) {
    return gradient_of(grid, values, component, nullptr);
}

Spectrum surface_curl(const Grid &grid, const Spectrum &values, Index component, const std::vector<bool> &on_body,
                      const std::vector<bool> &carries_on) {
    Spectrum curl = gradient_of(grid, values, component, &on_body, carries_on);
    values.for_each_row([&](const Spectrum::Row &row) {
        double *radial = curl.at(row, 0), *azimuthal = curl.at(row, 1), *axial = curl.at(row, 2);
        for (Index i = 0; i < grid.size(); ++i) {
            const Point normal = grid.nodes()[i].normal;
            const double around = std::exchange(azimuthal[i], normal.z * radial[i] - normal.r * axial[i]);
            radial[i] = -normal.z * around;
            axial[i] = normal.r * around;
        }
    });
    return curl;
}

}  // namespace axibie
