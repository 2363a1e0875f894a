#include "geometry/series.hpp"

#include <array>
#include <utility>

namespace axibie {
namespace {

constexpr Index most_points = 128;

// cos(pi k / (2 n)), for n that divides most_points
double cosine(Index k, Index n) {
    static const auto table = [] {
        std::array<double, 4 * most_points> values{};
        for (Index i = 0; i < count_of(values); ++i) {
            values[i] = static_cast<double>(std::cos(std::numbers::pi_v<long double> * i / (2 * most_points)));
        }
        return values;
    }();
    return table[(k * (most_points / n)) & (4 * most_points - 1)];
}

std::vector<Point> interpolate(const std::function<Point(double)> &function, Index n) {
    std::vector<Point> samples(n), coefficients(n);
    for (Index j = 0; j < n; ++j) samples[j] = function(cosine(2 * j + 1, n));
    // Summing departures from one sample keeps a straight line exact.
    const Point centre = samples[n / 2];
    for (Index k = 0; k < n; ++k) {
        Point sum;
        for (Index j = 0; j < n; ++j) sum = sum + cosine(k * (2 * j + 1), n) * (samples[j] - centre);
        coefficients[k] = k == 0 ? centre + (1 / real(n)) * sum : (2 / real(n)) * sum;
    }
    return coefficients;
}

}  // namespace

Series Series::fit(const std::function<Point(double)> &function, Index most, double noise, double &misfit) {
    for (Index n = 8;; n *= 2) {
        std::vector<Point> c = interpolate(function, n);
        double largest = 0, tail = 0;
        for (Index k = 0; k < n; ++k) {
            largest = std::max(largest, norm(c[k]));
            if (k >= n - std::max<Index>(3, n / 8)) tail = std::max(tail, norm(c[k]));
        }
        misfit = largest > 0 ? tail / largest : 0;
        if (misfit > noise && n < most) continue;
        const double negligible = std::max(0.1 * epsilon, misfit <= noise ? misfit : 0) * largest;
        while (c.size() > 1 && norm(c.back()) <= negligible) c.pop_back();
        c.shrink_to_fit();
        return Series(std::move(c));
    }
}

Point Series::operator()(double u) const {
    if (coefficients_.empty()) return {};
    Point next, after;
    for (Index k = count_of(coefficients_) - 1; k > 0; --k) {
        after = std::exchange(next, (coefficients_[k] - after) + 2 * u * next);
    }
    return coefficients_[0] + (u * next - after);
}

Series Series::derivative() const {
    const Index n = count_of(coefficients_);
    std::vector<Point> c(n + 1);
    for (Index k = n - 1; k > 0; --k) c[k - 1] = c[k + 1] + 2 * real(k) * coefficients_[k];
    c[0] = 0.5 * c[0];
    c.resize(std::max<Index>(n - 1, 0));
    return Series(std::move(c));
}

Series Series::integral() const {
    const Index n = count_of(coefficients_);
    const auto at = [&](Index k) { return k < n ? coefficients_[k] : Point{}; };
    std::vector<Point> c(n + 1);
    for (Index k = n; k > 0; --k) {
        c[k] = (0.5 / real(k)) * ((k == 1 ? 2.0 : 1.0) * at(k - 1) - at(k + 1));
        c[0] = k % 2 == 0 ? c[0] - c[k] : c[0] + c[k];
    }
    return Series(std::move(c));
}

// With Clenshaw's sums b_k at u, the divided difference is b_1 + 2 b_2 T_1(v) + 2 b_3 T_2(v) + ...
void Series::assign_slopes(const Series &f, double u) {
    const Index n = count_of(f.coefficients_);
    coefficients_.resize(std::max<Index>(n - 1, 0));
    Point next, after;
    for (Index k = n - 1; k > 0; --k) {
        after = std::exchange(next, (f.coefficients_[k] - after) + 2 * u * next);
        coefficients_[k - 1] = k == 1 ? next : 2 * next;
    }
}

Point Series::slope(double u, double v) const {
    Point next, after, outer_next, outer_after;
    for (Index k = count_of(coefficients_) - 1; k > 0; --k) {
        after = std::exchange(next, (coefficients_[k] - after) + 2 * u * next);
        if (k > 1) outer_after = std::exchange(outer_next, (2 * next - outer_after) + 2 * v * outer_next);
    }
    return next + (v * outer_next - outer_after);
}

double Series::bound() const {
    double sum = 0;
    for (const Point c : coefficients_) sum += norm(c);
    return sum;
}

void Series::mirror_z() {
    for (Point &c : coefficients_) c.z = -c.z;
}

}  // namespace axibie
