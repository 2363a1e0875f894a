// The shape that a run of points implies: how far a curve through them may stray, and a cautious curve that does not.
#pragma once

#include <optional>
#include <vector>

#include "geometry/spline/quintic.hpp"

namespace axibie::spline {

// An arc is never taken to be longer than this multiple of its chord.
inline constexpr double longest_arc = 1.25;

// Points to be joined by one smooth curve. Only its ends may lie on the axis.
struct Stretch {
    std::vector<Point> points;
    // Unit tangents that the ends must have, to meet a line or the curve's mirror image.
    std::optional<Point> first_tangent, last_tangent;
    bool periodic = false;
    double round_off = 0;
};

class Shape {
  public:
    explicit Shape(const Stretch &stretch);

    // Whether the curvature changes gradually from point to point here, as on a well sampled smooth curve.
    [[nodiscard]] bool resolved(Index i) const { return knots_[i].resolved; }
    [[nodiscard]] bool allows_tangent(Index i, Point tangent) const;
    // No loop, no swing beyond the neighbouring chords, and no crossing of the axis.
    [[nodiscard]] bool allows_interval(Index j, const Quintic &interval) const;
    // From the nearest points alone. An interval between two such jets keeps the shape.
    [[nodiscard]] Jet cautious_jet(Index i) const;
    // The length of chord j, bent to the cautious tangents.
    [[nodiscard]] double arc_estimate(Index j) const;

  private:
    // Tangents are angles from the chord that arrives at the knot, or at an open start from the one that leaves.
    struct Knot {
        double turn = 0, curvature = 0;
        double lowest = 0, highest = 0, cautious = 0;
        bool resolved = true;
    };

    [[nodiscard]] Index last() const { return count_of(lengths_); }
    [[nodiscard]] bool is_end(Index i) const { return !stretch_.periodic && (i == 0 || i == last()); }
    [[nodiscard]] std::optional<Point> given_tangent(Index i) const;
    [[nodiscard]] Index chord_index(Index j) const;
    [[nodiscard]] Point chord(Index j) const;
    [[nodiscard]] double length(Index j) const { return lengths_[chord_index(j)]; }
    [[nodiscard]] const Knot &knot(Index i) const { return knots_[stretch_.periodic ? chord_index(i) : i]; }
    [[nodiscard]] double angle_noise(Index i) const;
    // The angles from chord j to the cautious tangents at its start and its end.
    [[nodiscard]] std::array<double, 2> cautious_angles(Index j) const;
    void bound_interior(Index i);
    void bound_end(Index i);
    [[nodiscard]] Jet clear_of_axis(Index i, Jet jet) const;

    const Stretch &stretch_;
    std::vector<double> lengths_;
    std::vector<Knot> knots_;
};

}  // namespace axibie::spline
