// Chebyshev series on [-1, 1] with values in the half plane.
#pragma once

#include <functional>
#include <vector>

#include "geometry/point.hpp"

namespace axibie {

class Series {
  public:
    Series() = default;
    explicit Series(std::vector<Point> coefficients) : coefficients_(std::move(coefficients)) {}

    // Interpolates at 8, 16, .. `most` points (up to 128), until the last coefficients are `noise` times the largest.
    // `misfit` receives their relative size.
    static Series fit(const std::function<Point(double)> &function, Index most, double noise, double &misfit);

    [[nodiscard]] Point operator()(double u) const;
    [[nodiscard]] Series derivative() const;
    // The integral from -1.
    [[nodiscard]] Series integral() const;
    // Makes this the divided difference (f(v) - f(u)) / (v - u) as a series in v, which has no cancellation.
    void assign_slopes(const Series &f, double u);
    // The divided difference at one pair.
    [[nodiscard]] Point slope(double u, double v) const;
    // An upper bound of the norm on [-1, 1].
    [[nodiscard]] double bound() const;

    [[nodiscard]] const std::vector<Point> &coefficients() const { return coefficients_; }
    void add_constant(Point constant) { coefficients_.at(0) = coefficients_.at(0) + constant; }
    void mirror_z();
    bool operator==(const Series &) const = default;

  private:
    std::vector<Point> coefficients_;
};

}  // namespace axibie
