// Gauss-Legendre rules on [-1, 1], and the polynomials that values at their nodes stand for.
#pragma once

#include <span>
#include <vector>

#include "support/numbers.hpp"

namespace axibie {

inline constexpr Index max_gauss_order = 64;

class GaussRule {
  public:
    explicit GaussRule(Index order);

    [[nodiscard]] Index order() const { return count_of(nodes); }
    // basis[j * stride + i] = factors[i] L_j(points[i]), for the Lagrange polynomials L_j of the nodes
    void lagrange(std::span<const double> points, const double *factors, double *basis, Index stride) const;
    // 1 over the product of each node's differences from the others
    [[nodiscard]] const std::vector<double> &barycentric() const { return barycentric_; }
    // The weights that take values at the nodes to their Legendre coefficient of this degree.
    [[nodiscard]] const double *coefficient(Index degree) const { return &to_legendre_[degree * order()]; }
    // The weights that take values at the nodes to their derivative at node i.
    [[nodiscard]] const double *derivative(Index i) const { return &differentiation_[i * order()]; }
    // The weights that take values at the nodes to their value at -1 (end 0) or 1 (end 1).
    [[nodiscard]] const double *end_value(int end) const { return &end_values_[end * order()]; }

    std::vector<double> nodes, weights;

  private:
    std::vector<double> barycentric_, to_legendre_, differentiation_, end_values_;
};

const GaussRule &gauss_rule(Index order);

// The rho of the Bernstein ellipse, with foci -1 and 1, that has this major semi-axis. Terms fall as its powers.
inline double bernstein_rho(double axis) { return axis + std::sqrt(std::max(axis * axis - 1, 0.0)); }

}  // namespace axibie
