#include "geometry/spline/tight_bends.hpp"

#include "geometry/spline/conic.hpp"

namespace axibie::spline {
namespace {

// The spline alone follows a bend that turns by less at each point, or whose curvature peaks less over two points.
constexpr double least_tight_turn = 8 * pi / 180, least_peak = 1.2;
// Above this weight an arc hides a corner. It admits ellipses, parabolas and the rounder hyperbolas: those in
// which the term a z of r^2 = a z + b z^2 makes up 70 % at the first point.
constexpr double greatest_weight = 1.2;
// How far the two conics of a chord may differ, over its sagitta: to show a bend, and to beat the spline beyond it.
// Both were chosen on spheroids, aerofoils, ogives and capsules of 11 to 201 points.
constexpr double misfit_at_bend = 0.2, misfit_beyond = 0.01;
// A chord so much longer than the next is a line, as drawings give it.
constexpr double longest_ratio = 3;
// Halving stops when the halves differ by less, in radians and in the logarithm of their length together.
constexpr double gentle_change = 0.05;
constexpr int most_halvings = 12;

// The curve over one chord: it passes from the conic around its start to the conic around its end.
struct Blend {
    ConicArc first, second;

    [[nodiscard]] Point position(double t) const {
        return first.position(t) + t * (second.position(t) - first.position(t));
    }
    [[nodiscard]] double misfit() const {
        const Point chord = first.to - first.from;
        const double one = cross(chord, first.position(0.5) - first.from),
                     other = cross(chord, second.position(0.5) - first.from);
        return 2 * std::abs(one - other) / std::abs(one + other);
    }
    // Appends the points strictly between two parameters.
    void halve(double low, double high, int depth, std::vector<Point> &points) const {
        const double middle = (low + high) / 2;
        const Point centre = position(middle), back = centre - position(low), ahead = position(high) - centre;
        if (depth == most_halvings || back == Point{} || ahead == Point{}) return;
        if (std::hypot(turn(back, ahead), std::log(norm(ahead) / norm(back))) < gentle_change) return;
        halve(low, middle, depth + 1, points);
        points.push_back(centre);
        halve(middle, high, depth + 1, points);
    }
};

class Filler {
  public:
    Filler(const Polyline &line, double corner_angle, Bends bends)
        : line_(line), corner_angle_(corner_angle), bends_(bends) {}

    Infill run() {
        for (Index i = 0; i <= line_.chords() - (line_.loop() ? 1 : 0); ++i) {
            if (line_.point(i).r == 0) {
                for (const Index side : {-1, 1}) {
                    if (is_round_towards(i, side)) fill_from(i, side);
                }
            } else if (bends_ == Bends::anywhere && std::abs(line_.turn_at(i)) > least_tight_turn &&
                       is_round_towards(i, -1) && is_round_towards(i, 1)) {
                for (const Index side : {-1, 1}) fill_from(i, side);
            }
        }
        return std::move(added_);
    }

  private:
    // Point i + k side, with the curve's mirror image beyond the axis. Nothing beyond a free end.
    [[nodiscard]] std::optional<Point> beyond(Index i, Index side, Index k) const {
        double sign = 1;
        for (; k > 0; --k, i += side) {
            if (line_.point(i).r == 0) {
                side = -side;
                sign = -sign;
            }
            if (!has(i + side)) return std::nullopt;
        }
        return Point{sign * line_.point(i).r, line_.point(i).z};
    }

    [[nodiscard]] bool has(Index i) const { return line_.loop() || (i >= 0 && i <= line_.chords()); }
    static Index chord_from(Index i, Index side) { return side > 0 ? i : i - 1; }

    [[nodiscard]] std::optional<Blend> blend_of(Index j, double misfit) const {
        if (!has(j) || !has(j + 1) || (line_.point(j).r == 0 && line_.point(j + 1).r == 0)) return std::nullopt;
        std::array<Point, 6> p;
        for (Index k = 0; k < 3; ++k) {
            const std::optional<Point> behind = beyond(j, -1, k), ahead = beyond(j + 1, 1, k);
            if (!behind || !ahead) return std::nullopt;
            p[2 - k] = *behind;
            p[3 + k] = *ahead;
        }
        const auto first = conic_arc({p[0], p[1], p[2], p[3], p[4]}, 2);
        const auto second = conic_arc({p[1], p[2], p[3], p[4], p[5]}, 1);
        if (!first || !second || std::max(first->weight, second->weight) > greatest_weight) return std::nullopt;
        if (first->apex.r <= 0 || second->apex.r <= 0) return std::nullopt;
        const Blend blend{*first, *second};
        return blend.misfit() <= misfit ? std::optional(blend) : std::nullopt;
    }

    [[nodiscard]] bool is_round_towards(Index i, Index side) const {
        const Index near = chord_from(i, side), next = near + side;
        if (!has(i + 4 * side) || line_.point(i + side).r == 0 || line_.point(i + 2 * side).r == 0) return false;
        const bool pole = line_.point(i).r == 0;
        const double angle = pole ? mirror_turn(line_.chord(near)) : std::abs(line_.turn_at(i));
        const double curvature = pole ? angle / line_.length(near) : std::abs(line_.curvature(i));
        const bool peaks = curvature >= least_peak * std::abs(line_.curvature(i + 2 * side));
        if (angle <= least_tight_turn || (angle <= corner_angle_ && !peaks)) return false;
        // A bend that falls between two points shares its turn between them.
        for (Index k = bends_ == Bends::anywhere ? 2 : 1; k <= 3; ++k) {
            if (std::abs(line_.turn_at(i + k * side)) > corner_angle_) return false;
        }
        for (Index j = near; j != near + 3 * side; j += side) {
            if (line_.length(j) > longest_ratio * line_.length(j + side)) return false;
        }
        return blend_of(near, misfit_at_bend) && blend_of(next, misfit_at_bend);
    }

    // Fills the two chords that showed the bend, and goes on for as long as there is need and the conics agree.
    void fill_from(Index i, Index side) {
        for (Index k = 0; k < line_.chords(); ++k) {
            const Index j = chord_from(i + k * side, side);
            if (k >= 2 && has(j) && added_.contains(line_.wrap(j))) return;
            const std::optional<Blend> blend = blend_of(j, k < 2 ? misfit_at_bend : misfit_beyond);
            if (!blend) return;
            std::vector<Point> points;
            blend->halve(0, 1, 0, points);
            if (points.empty() && k >= 2) return;
            added_[line_.wrap(j)] = std::move(points);
        }
    }

    const Polyline &line_;
    double corner_angle_;
    Bends bends_;
    Infill added_;
};

}  // namespace

Infill fill_tight_bends(const Polyline &line, double corner_angle, Bends bends) {
    return Filler(line, corner_angle, bends).run();
}

}  // namespace axibie::spline
