#include "geometry/spline/points.hpp"

#include "support/error.hpp"

namespace axibie::spline {
namespace {

// Squares and products of lengths must stay in range.
constexpr double largest_coordinate = 1e100, smallest_size = 1e-100;
constexpr double same_point = 1e-12;  // of the curve's size

Bounds checked_bounds(std::span<const Point> points) {
    Bounds bounds;
    for (Index i = 0; i < count_of(points); ++i) {
        const Point p = points[i];
        if (!std::isfinite(p.r) || !std::isfinite(p.z) || std::max(std::abs(p.r), std::abs(p.z)) > largest_coordinate) {
            fail(AXIBIE_ERROR_GEOMETRY, "point ", i + 1, " of ", points.size(), " is ", p,
                 "; coordinates must be finite and at most ", largest_coordinate);
        }
        bounds.include(p);
    }
    if (points.empty() || bounds.low == bounds.high) {
        fail(AXIBIE_ERROR_GEOMETRY, "a curve needs at least two distinct points");
    }
    if (bounds.diameter() < smallest_size) fail(AXIBIE_ERROR_GEOMETRY, "the points span less than ", smallest_size);
    return bounds;
}

}  // namespace

Polyline::Polyline(std::span<const Point> points) {
    const Bounds bounds = checked_bounds(points);
    size_ = bounds.diameter();
    round_off_ = 4 * epsilon * std::max({bounds.high.r, -bounds.low.z, bounds.high.z, size_});
    const double on_axis = same_point * size_, repeat = std::max(on_axis, round_off_);

    points_.reserve(points.size());
    for (Index i = 0; i < count_of(points); ++i) {
        Point p = points[i];
        if (p.r < -on_axis) {
            fail(AXIBIE_ERROR_GEOMETRY, "point ", i + 1, " of ", points.size(), ", ", p,
                 ", lies across the axis; r must not be negative");
        }
        if (p.r <= on_axis) p.r = 0;
        if (points_.empty() || norm(p - points_.back()) > repeat) {
            points_.push_back(p);
        } else if (p.r == 0) {
            points_.back().r = 0;
        }
    }
    if (chords() < 1) fail(AXIBIE_ERROR_GEOMETRY, "a curve needs at least two points that differ beyond rounding");

    loop_ = chords() > 2 && norm(points_.back() - points_.front()) <= repeat;
    if (loop_) {
        while (chords() > 2 && norm(points_[chords() - 1] - points_.front()) <= repeat) points_.pop_back();
        points_.back() = points_.front();
    }

    turns_.assign(points_.size(), 0);
    for (Index i = 0; i <= chords(); ++i) {
        if (is_interior(i)) {
            turns_[i] = turn(chord(i - 1), chord(i));
        } else if (points_[i].r == 0) {
            turns_[i] = i == 0 ? 2 * turn({1, 0}, chord(0)) : 2 * turn(chord(i - 1), {-1, 0});
        }
    }
}

}  // namespace axibie::spline
