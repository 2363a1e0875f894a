// One smooth stretch of a profile: a line, an arc of an ellipse, or a rational Bezier curve.
#pragma once

#include <array>
#include <vector>

#include "curves/point.hpp"

namespace cli {

class Piece {
  public:
    struct Sample {
        Point position, velocity;
    };
    // centre + u cos t + v sin t, for t from `first` to `last`
    struct Ellipse {
        Point centre, u, v;
        double first, last;
    };

    static Piece line(Point from, Point to) { return bezier({from, to}, {1, 1}); }
    static Piece ellipse(const Ellipse &arc);
    // The circular arc whose tangent turns anticlockwise by `bend` radians on the way.
    static Piece bent(Point from, Point to, double bend);
    static Piece bezier(std::vector<Point> points, std::vector<double> weights);

    // t runs from 0 to 1.
    [[nodiscard]] Sample at(double t) const;
    [[nodiscard]] Point start() const { return at(0).position; }
    [[nodiscard]] Point end() const { return at(1).position; }
    // Of unit length. Where the velocity vanishes, it is that of the points beside.
    [[nodiscard]] Point tangent(double t) const;
    // With both ends, evenly spaced in t, and about `steps` chords to a right angle.
    [[nodiscard]] Polyline polyline(int steps) const;
    // The t of the point nearest to p, from a polyline of this piece.
    [[nodiscard]] double nearest(Point p, const Polyline &samples) const;

    [[nodiscard]] bool is_line() const { return weights_.size() == 2 && !is_leaning(); }
    [[nodiscard]] bool is_ellipse() const { return weights_.empty() && !is_leaning(); }
    [[nodiscard]] Ellipse as_ellipse() const;

    // From t = from to t = to, so that part(1, 0) is the reverse.
    [[nodiscard]] Piece part(double from, double to) const;
    [[nodiscard]] Piece mapped(const Affine &map) const;
    // Turned and scaled to have these ends, so that a circle stays one.
    [[nodiscard]] Piece between(Point from, Point to) const;
    // Bends it by a cubic that keeps both ends, to run along this unit vector at the end t = 0 or 1.
    void lean(int end, Point direction);

  private:
    [[nodiscard]] bool is_leaning() const { return leaning_ != std::array<Point, 2>{}; }
    [[nodiscard]] Sample unbent_at(double s) const;

    std::vector<Point> points_;    // the control points, or the centre, u and v
    std::vector<double> weights_;  // none for an ellipse
    double first_ = 0, last_ = 1;
    std::array<Point, 2> leaning_{};  // what is added to the velocity at each end
};

// Pieces from end to end.
using Chain = std::vector<Piece>;

// One above the degree of a Bezier curve. CAD programs stop at degree 11.
constexpr int highest_order = 16;

}  // namespace cli
