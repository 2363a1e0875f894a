#include "quadrature/graded_angles.hpp"

#include <algorithm>

#include "quadrature/gauss.hpp"

namespace axibie {
namespace {

constexpr double ratio = 3;  // keeps the singularity outside a Bernstein ellipse of 3.7, and 3.7^-32 is 5e-19

}  // namespace

GradedAngles::GradedAngles(Index panels, Index modes, bool with_sines)
    : panels_(panels), modes_(modes), with_sines_(with_sines), start_(pi / real(2 * panels + 1)) {
    for (Index i = 0; i < panels; ++i) append(outer_, start_ * real(2 * i + 1), start_ * real(2 * i + 3));
    append(innermost_, 0, start_);
}

void GradedAngles::append(Nodes &nodes, double from, double to) const {
    const GaussRule &rule = gauss_rule(order);
    for (Index j = 0; j < order; ++j) {
        const double theta = from + (to - from) * (rule.nodes[j] + 1) / 2, weight = (to - from) * rule.weights[j];
        nodes.theta.push_back(theta);
        for (Index n = 0; n < modes_; ++n) {
            nodes.cosines.push_back(weight * std::cos(real(n) * theta));
            if (with_sines_) nodes.sines.push_back(weight * std::sin(real(n) * theta));
        }
    }
}

Index GradedAngles::levels(double alpha) const {
    return static_cast<Index>(std::clamp(std::ceil(std::log(start_ / alpha) / std::log(ratio)), 0.0, 90.0));
}

void GradedAngles::angles(Index levels, std::vector<double> &theta) {
    for (Index level = count_of(innermost_.theta) / order; level <= levels; ++level) {
        const double inner = start_ * std::pow(ratio, -real(level));
        append(outer_, inner, start_ * std::pow(ratio, -real(level - 1)));
        append(innermost_, 0, inner);
    }
    theta.assign(outer_.theta.begin(), outer_.theta.begin() + (panels_ + levels) * order);
    theta.insert(theta.end(), innermost_.theta.begin() + levels * order,
                 innermost_.theta.begin() + (levels + 1) * order);
}

void GradedAngles::integrate(Index levels, bool sine, MatrixView<const double> samples,
                             MatrixView<double> integrals) const {
    const Index outer = (panels_ + levels) * order;
    const auto table = [&](const Nodes &nodes, Index first, Index count) {
        return MatrixView<const double>{(sine ? nodes.sines : nodes.cosines).data() + first * modes_, integrals.columns,
                                        count, modes_};
    };
    multiply(1, samples.column_range(0, outer), table(outer_, 0, outer), 0, integrals, Transpose::right);
    multiply(1, samples.column_range(outer, order), table(innermost_, levels * order, order), 1, integrals,
             Transpose::right);
}

}  // namespace axibie
