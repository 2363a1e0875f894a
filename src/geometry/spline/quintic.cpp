#include "geometry/spline/quintic.hpp"

#include <utility>

#include "geometry/segment_record.hpp"

namespace axibie::spline {
namespace {

// x(u) = x(0) + h (c[0] u + c[1] u^2 + ... + c[4] u^5), formed from differences alone.
std::array<Point, 5> coefficients(const Quintic &q) {
    const Point slope = (1 / q.h) * (q.to.position - q.from.position);
    const Point a = q.from.first - slope, b = q.to.first - slope;
    const Point c = (q.h / 2) * q.from.second, d = (q.h / 2) * q.to.second;
    return {q.from.first, c, d - 3 * c - 6 * a - 4 * b, 3 * c - 2 * d + 8 * a + 7 * b, d - c - 3 * (a + b)};
}

class QuinticSpline final : public Segment {
  public:
    QuinticSpline(std::vector<Jet> jets, std::span<const double> steps) : jets_(std::move(jets)), knots_{0} {
        knots_.reserve(jets_.size());
        for (const double step : steps) {
            knots_.push_back(std::max(knots_.back() + step, std::nextafter(knots_.back(), infinity)));
        }
    }
    explicit QuinticSpline(SplineRecord record) : jets_(std::move(record.jets)), knots_(std::move(record.knots)) {}
    [[nodiscard]] Point position(double t) const override {
        const Place at = locate(t);
        return at.interval.position(at.u);
    }
    [[nodiscard]] Point derivative(double t) const override {
        const Place at = locate(t);
        return at.sense * at.interval.derivative(at.u);
    }
    [[nodiscard]] std::span<const double> knots() const override { return knots_; }
    [[nodiscard]] SegmentRecord record() const override { return {SplineRecord{jets_, knots_}}; }

  private:
    struct Place {
        Quintic interval;
        double u, sense;
    };

    // Measures from the nearer knot, so that the curve is exact at both.
    [[nodiscard]] Place locate(double t) const {
        const auto j = std::upper_bound(knots_.begin() + 1, knots_.end() - 1, t) - knots_.begin() - 1;
        const Quintic interval{jets_[j], jets_[j + 1], knots_[j + 1] - knots_[j]};
        const double after = t - knots_[j], before = knots_[j + 1] - t;
        if (after <= before) return {interval, after / interval.h, 1};
        return {interval.reversed(), before / interval.h, -1};
    }

    std::vector<Jet> jets_;
    std::vector<double> knots_;
};

// A 2 x 2 matrix [a b; c d] that acts on pairs (x', x'').
using Pair = std::array<double, 2>;
struct Block {
    double a = 0, b = 0, c = 0, d = 0;

    [[nodiscard]] Block transposed() const { return {a, c, b, d}; }
    [[nodiscard]] Block inverse() const {
        const double scale = 1 / (a * d - b * c);
        return {scale * d, -scale * b, -scale * c, scale * a};
    }
    Pair operator*(const Pair &x) const { return {a * x[0] + b * x[1], c * x[0] + d * x[1]}; }
    Block operator*(const Block &m) const {
        return {a * m.a + b * m.c, a * m.b + b * m.d, c * m.a + d * m.c, c * m.b + d * m.d};
    }
    Block operator+(const Block &m) const { return {a + m.a, b + m.b, c + m.c, d + m.d}; }
    Block operator-(const Block &m) const { return {a - m.a, b - m.b, c - m.c, d - m.d}; }
};

Pair operator-(const Pair &x, const Pair &y) { return {x[0] - y[0], x[1] - y[1]}; }

// With p and q the pairs (x' - slope, x'') at an interval's ends, the integral of x'''^2 over it is
// 3 (p . start p + 2 p . across q + q . end q).
struct Stiffness {
    Block start, across, end;

    explicit Stiffness(double h) {
        const double k1 = 1 / h, k2 = k1 * k1, k3 = k2 * k1;
        start = {64 * k3, 12 * k2, 12 * k2, 3 * k1};
        across = {56 * k3, -8 * k2, 8 * k2, -k1};
        end = {64 * k3, -12 * k2, -12 * k2, 3 * k1};
    }
};

// Block elimination for the change in one coordinate's derivatives. Lengths are in units of the first step.
void fair_coordinate(std::span<Jet> jets, std::span<const double> steps, std::span<const Freedom> freedom,
                     double Point::*x) {
    const Index last = count_of(steps);
    const double scale = steps[0];
    const Block on_pole = x == &Point::r ? Block{1, 0, 0, 0} : Block{0, 0, 0, 1}, identity{1, 0, 0, 1};
    std::vector<Block> coupling(last + 1);
    std::vector<Pair> change(last + 1);
    Block pivot;
    Pair load{};
    for (Index i = 0; i <= last; ++i) {
        const Stiffness k(i < last ? steps[i] / scale : 1);
        Pair next_load{};
        if (i < last) {
            const double slope = (jets[i + 1].position.*x - jets[i].position.*x) / steps[i];
            const Pair p{jets[i].first.*x - slope, scale * jets[i].second.*x};
            const Pair q{jets[i + 1].first.*x - slope, scale * jets[i + 1].second.*x};
            pivot = pivot + k.start;
            load = load - k.start * p - k.across * q;
            next_load = next_load - k.across.transposed() * p - k.end * q;
        }
        if (freedom[i] != Freedom::none) {
            const Block free = freedom[i] == Freedom::all ? identity : on_pole;
            const Block inverse = free * (free * pivot * free + (identity - free)).inverse();
            change[i] = inverse * load;
            coupling[i] = inverse * k.across;
        }
        pivot = k.end - k.across.transposed() * coupling[i];
        load = next_load - k.across.transposed() * change[i];
    }
    for (Index i = last; i >= 0; --i) {
        if (freedom[i] == Freedom::none) continue;
        if (i < last) change[i] = change[i] - coupling[i] * change[i + 1];
        jets[i].first.*x += change[i][0];
        jets[i].second.*x += change[i][1] / scale;
    }
}

}  // namespace

Point Quintic::position(double u) const {
    const auto c = coefficients(*this);
    return from.position + (h * u) * (c[0] + u * (c[1] + u * (c[2] + u * (c[3] + u * c[4]))));
}

Point Quintic::derivative(double u) const {
    const auto c = coefficients(*this);
    return c[0] + u * (2 * c[1] + u * (3 * c[2] + u * (4 * c[3] + 5 * u * c[4])));
}

Quintic Quintic::reversed() const {
    return {{to.position, -to.first, to.second}, {from.position, -from.first, from.second}, h};
}

double Quintic::arc_length() const {
    const double node = std::sqrt(0.15);  // three-point Gauss rule
    return h / 18 * (5 * norm(derivative(0.5 - node)) + 8 * norm(derivative(0.5)) + 5 * norm(derivative(0.5 + node)));
}

std::array<Point, 5> Quintic::derivative_hull() const {
    const Point second = from.first + (h / 4) * from.second, fourth = to.first - (h / 4) * to.second;
    const Point middle = (5 / h) * (to.position - from.position) - from.first - second - fourth - to.first;
    return {from.first, second, middle, fourth, to.first};
}

void fair(std::span<Jet> jets, std::span<const double> steps, std::span<const Freedom> freedom) {
    fair_coordinate(jets, steps, freedom, &Point::r);
    fair_coordinate(jets, steps, freedom, &Point::z);
}

SegmentPtr quintic_segment(std::vector<Jet> jets, std::span<const double> steps) {
    return std::make_shared<QuinticSpline>(std::move(jets), steps);
}

}  // namespace axibie::spline

axibie::SegmentPtr axibie::segment_from(SplineRecord record) {
    return std::make_shared<spline::QuinticSpline>(std::move(record));
}
