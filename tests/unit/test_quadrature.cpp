// Gauss rules, interpolation, logarithmic rules and Chebyshev series, against closed forms.
#include <algorithm>

#include "geometry/series.hpp"
#include "quadrature/gauss.hpp"
#include "quadrature/log_rules.hpp"

#include "check.hpp"

namespace {

using namespace axibie;

template <class Function>
double weighted_sum(const GaussRule &rule, const double *weights, Function f) {
    long double sum = 0;
    for (Index j = 0; j < rule.order(); ++j) sum += weights[j] * f(rule.nodes[j]);
    return static_cast<double>(sum);
}

void gauss_rules_are_exact_to_twice_their_order(void ** /*state*/) {
    for (Index order = 1; order <= max_gauss_order; ++order) {
        const GaussRule &rule = gauss_rule(order);
        assert_true(rule.order() == order && std::is_sorted(rule.nodes.begin(), rule.nodes.end()));
        for (Index degree = 0; degree < 2 * order; ++degree) {
            const auto power = [degree](double x) { return std::pow(x, degree); };
            assert_close(weighted_sum(rule, rule.weights.data(), power), degree % 2 == 0 ? 2 / real(degree + 1) : 0,
                         2 * epsilon);
        }
    }
    assert_close(gauss_rule(3).nodes[2], std::sqrt(0.6), epsilon);
}

void values_at_the_nodes_stand_for_a_polynomial(void ** /*state*/) {
    for (const Index order : {2, 3, 10, 17, 32}) {
        const GaussRule &rule = gauss_rule(order);
        const auto f = [order](double x) { return std::pow((x + 0.5) / 1.5, order - 1); };
        const std::vector<double> points{-1, -0.31, rule.nodes[1], std::nextafter(rule.nodes[0], 1), 0, 1},
            factors{1, 2, 3, 4, 5, 6};
        constexpr Index stride = 8;
        std::vector<double> basis(order * stride);
        rule.lagrange(points, factors.data(), basis.data(), stride);
        for (Index i = 0; i < count_of(points); ++i) {
            double value = 0;
            for (Index j = 0; j < order; ++j) value += basis[j * stride + i] * f(rule.nodes[j]);
            assert_close(value / factors[i], f(points[i]), 1e-14);
        }
        for (const int end : {0, 1}) assert_close(weighted_sum(rule, rule.end_value(end), f), f(2 * end - 1), 1e-14);
        for (Index i = 0; i < order; ++i) {
            const double slope = real(order - 1) / 1.5 * std::pow((rule.nodes[i] + 0.5) / 1.5, order - 2);
            assert_close(weighted_sum(rule, rule.derivative(i), f), slope, 10 * epsilon * square(real(order)));
            const auto legendre = [i](double x) { return std::legendre(i, static_cast<long double>(x)); };
            for (Index degree = 0; degree < order; ++degree)
                assert_close(weighted_sum(rule, rule.coefficient(degree), legendre), degree == i ? 1 : 0, 1e-13);
        }
    }
}

// On [from, to], the powers of t = (x - centre) / reach, alone and times log |x - centre|.
void check_log_rule(Rule rule, double from, double to, double centre, int degrees, double limit) {
    assert_false(rule.empty());
    const long double reach = std::max(to - centre, centre - from);
    for (int n = 0; n < degrees; ++n) {
        long double plain = 0, logarithmic = 0;
        for (const RulePoint &point : rule) {
            const long double d = static_cast<long double>(point.node) - centre;
            plain -= point.weight * std::pow(d / reach, n);
            logarithmic -= point.weight * std::pow(d / reach, n) * std::log(std::abs(d));
        }
        for (const int sign : {-1, 1}) {
            const long double d = static_cast<long double>(sign < 0 ? from : to) - centre;
            if (d == 0) continue;
            const long double antiderivative = sign * d * std::pow(d / reach, n) / (n + 1);
            plain += antiderivative;
            logarithmic += antiderivative * (std::log(std::abs(d)) - 1.0L / (n + 1));
        }
        assert_that(std::abs(plain) <= limit && std::abs(logarithmic) <= limit, "the rule of ", rule.size(),
                    " points for ", centre, " has errors of ", plain, " and ", logarithmic, " in degree ", n);
    }
}

void endpoint_rules(void ** /*state*/) {
    for (const int points : {8, 12, 16, 20}) {
        assert_int_equal(endpoint_log_rule(points).size(), points);
        check_log_rule(endpoint_log_rule(points), 0, 1, 0, points, 2 * epsilon);
    }
}

void the_papers_rules(void ** /*state*/) {
    for (Index node = 0; node < 10; ++node)
        check_log_rule(paper_self_rule(node), -1, 1, gauss_rule(10).nodes[node], 20, 1e-14);
    for (const double distance : {1e-3, 3e-3, 0.0099, 0.01, 0.04, 0.099, 0.1, 0.5, 1.0})
        check_log_rule(paper_adjacent_rule(distance), 0, 1, -distance, 20, 1e-14);
    assert_true(paper_adjacent_rule(9e-4).empty());
}

Point spiral(double u) { return {std::exp(u), std::sin(3 * u)}; }

void chebyshev_series(void ** /*state*/) {
    double misfit = 1;
    const Series series = Series::fit(spiral, 128, 1e-15, misfit);
    assert_true(misfit <= 1e-15 && series.coefficients().size() < 30);
    for (const Index n : {1, 2, 7})
        assert_close(series.coefficients()[n].r, 2 * std::cyl_bessel_i(real(n), 1.0), 1e-15);
    for (const double u : {-1.0, -0.4, 0.0, 0.77, 1.0}) {
        assert_close(norm(series(u) - spiral(u)), 0, 3e-15);
        assert_close(norm(series.derivative()(u) - Point{std::exp(u), 3 * std::cos(3 * u)}), 0, 2e-13);
        assert_close(
            norm(series.integral()(u) - Point{std::exp(u) - std::exp(-1), (std::cos(3) - std::cos(3 * u)) / 3}), 0,
            3e-15);
        assert_true(series.bound() >= norm(spiral(u)));
    }
    Series::fit([](double u) { return Point{std::abs(u - 0.1), 0}; }, 128, 1e-15, misfit);
    assert_true(misfit > 1e-6);
}

void divided_differences_do_not_cancel(void ** /*state*/) {
    double misfit = 1;
    const Series series = Series::fit(spiral, 128, 1e-15, misfit);
    Series slopes;
    for (const double u : {-1.0, -0.3, 0.6}) {
        slopes.assign_slopes(series, u);
        for (const double step : {0.4, 1e-4, 1e-10, 1e-15}) {
            const double v = u + step, h = v - u;
            const Point want{std::exp(u) * std::expm1(h) / h, 2 * std::cos(1.5 * (u + v)) * std::sin(1.5 * h) / h};
            // At an end, the rounding of coefficient n counts n^2 times.
            const double limit = u == -1 ? 2e-13 : 2e-14;
            assert_close(norm(series.slope(u, v) - want), 0, limit);
            assert_close(norm(slopes(v) - want), 0, limit);
        }
    }
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(gauss_rules_are_exact_to_twice_their_order),
        cmocka_unit_test(values_at_the_nodes_stand_for_a_polynomial),
        cmocka_unit_test(endpoint_rules),
        cmocka_unit_test(the_papers_rules),
        cmocka_unit_test(chebyshev_series),
        cmocka_unit_test(divided_differences_do_not_cancel),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
