#include "quadrature/gauss.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <memory>

namespace axibie {
namespace {

// P_0(x) .. P_n(x)
std::vector<long double> legendre_polynomials(Index n, long double x) {
    std::vector<long double> p{1, x};
    for (Index k = 2; k <= n; ++k) p.push_back(((2 * k - 1) * x * p[k - 1] - (k - 1) * p[k - 2]) / k);
    return p;
}

}  // namespace

GaussRule::GaussRule(Index order)
    : nodes(order),
      weights(order),
      barycentric_(order),
      to_legendre_(order * order),
      differentiation_(order * order),
      end_values_(2 * order) {
    for (Index j = 0; j < order; ++j) {
        long double x = -std::cos(pi * (real(j) + 0.75) / (real(order) + 0.5)), slope = 1;
        std::vector<long double> p;
        for (int newton = 0; newton < 6; ++newton) {
            p = legendre_polynomials(order, x);
            slope = order * (x * p[order] - p[order - 1]) / (x * x - 1);
            x -= p[order] / slope;
        }
        const long double weight = 2 / ((1 - x * x) * slope * slope);
        nodes[j] = static_cast<double>(x);
        weights[j] = static_cast<double>(weight);
        for (Index k = 0; k < order; ++k) to_legendre_[k * order + j] = static_cast<double>((k + 0.5L) * weight * p[k]);
    }
    for (Index j = 0; j < order; ++j) {
        long double product = 1;
        for (Index i = 0; i < order; ++i) product *= i == j ? 1 : static_cast<long double>(nodes[j]) - nodes[i];
        barycentric_[j] = static_cast<double>(1 / product);
    }
    for (Index i = 0; i < order; ++i) {
        for (Index j = 0; j < order; ++j) {
            if (i == j) continue;
            differentiation_[i * order + j] = barycentric_[j] / (barycentric_[i] * (nodes[i] - nodes[j]));
            differentiation_[i * order + i] -= differentiation_[i * order + j];
        }
    }
    for (const Index end : {0, 1}) {
        const double point = real(2 * end - 1), one = 1;
        lagrange({&point, 1}, &one, &end_values_[end * order], 1);
    }
}

void GaussRule::lagrange(std::span<const double> points, const double *factors, double *basis, Index stride) const {
    // Products from the left and then from the right need no division, and vectorise across points.
    constexpr Index width = 32;
    std::array<double, width> product{};
    for (Index first = 0; first < count_of(points); first += width) {
        const Index count = std::min(width, count_of(points) - first);
        const double *x = points.data() + first;
        std::copy_n(factors + first, count, product.begin());
        for (Index j = 0; j < order(); ++j) {
            double *row = basis + j * stride + first;
            const double node = nodes[j], scale = barycentric_[j];
            for (Index i = 0; i < count; ++i) {
                row[i] = scale * product[i];
                product[i] *= x[i] - node;
            }
        }
        product.fill(1);
        for (Index j = order() - 1; j >= 0; --j) {
            double *row = basis + j * stride + first;
            const double node = nodes[j];
            for (Index i = 0; i < count; ++i) {
                row[i] *= product[i];
                product[i] *= x[i] - node;
            }
        }
    }
}

const GaussRule &gauss_rule(Index order) {
    static std::array<std::atomic<const GaussRule *>, max_gauss_order + 1> rules{};
    std::atomic<const GaussRule *> &slot = rules.at(order);
    const GaussRule *rule = slot.load();
    if (rule != nullptr) return *rule;
    auto fresh = std::make_unique<const GaussRule>(order);
    return slot.compare_exchange_strong(rule, fresh.get()) ? *fresh.release() : *rule;
}

}  // namespace axibie
