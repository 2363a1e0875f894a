// The points that a spline passes through: checked, free of repeats, and seen as a polygon.
#pragma once

#include <span>
#include <vector>

#include "geometry/point.hpp"

namespace axibie::spline {

// Chord j runs from point j to point j + 1. A loop repeats its first point at the end, and its indices wrap.
class Polyline {
  public:
    // Drops repeats, and puts points within rounding of the axis on it. Refuses what is no curve.
    explicit Polyline(std::span<const Point> points);

    [[nodiscard]] const std::vector<Point> &points() const { return points_; }
    [[nodiscard]] Index chords() const { return count_of(points_) - 1; }
    [[nodiscard]] bool loop() const { return loop_; }
    [[nodiscard]] double size() const { return size_; }
    // How far floating point alone may have moved a point.
    [[nodiscard]] double round_off() const { return round_off_; }

    [[nodiscard]] Index wrap(Index i) const { return loop_ ? (i % chords() + chords()) % chords() : i; }
    [[nodiscard]] bool is_interior(Index i) const { return loop_ || (i > 0 && i < chords()); }
    [[nodiscard]] Point point(Index i) const { return points_[wrap(i)]; }
    [[nodiscard]] Point chord(Index j) const { return point(j + 1) - point(j); }
    [[nodiscard]] double length(Index j) const { return norm(chord(j)); }
    // At an end on the axis, the turn from the curve's mirror image into the curve; 0 at other ends.
    [[nodiscard]] double turn_at(Index i) const { return turns_[wrap(i)]; }
    // Of an interior point.
    [[nodiscard]] double curvature(Index i) const { return 2 * turn_at(i) / (length(i - 1) + length(i)); }

  private:
    std::vector<Point> points_;
    std::vector<double> turns_;
    bool loop_ = false;
    double size_ = 0, round_off_ = 0;
};

// The turn between a chord that starts or ends on the axis and its mirror image.
inline double mirror_turn(Point chord) { return 2 * std::atan2(std::abs(chord.z), std::abs(chord.r)); }

}  // namespace axibie::spline
