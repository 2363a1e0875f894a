#include "geometry/spline/breaks.hpp"

#include <utility>

namespace axibie::spline {
namespace {

constexpr double degree = pi / 180;
// A kink turns by least_kink more than kink_ratio times what the curvature on its two sides explains.
constexpr double least_kink = 1 * degree, kink_ratio = 4;

class Survey {
  public:
    Survey(const Polyline &line, const Infill &infill, double corner_angle)
        : line_(line),
          chords_(line.chords()),
          corner_(chords_ + 1),
          collinear_(chords_ + 1),
          straight_(chords_),
          polar_(chords_),
          filled_(chords_) {
        for (const auto &[j, points] : infill) filled_[j] = true;
        for (Index j = 0; j < chords_; ++j) {
            straight_[j] = on_axis(j) && on_axis(j + 1);
            polar_[j] =
                on_axis(j) != on_axis(j + 1) && (filled_[j] || !exceeds(mirror_turn(line.chord(j)), corner_angle));
        }
        for (Index i = 0; i <= chords_; ++i) {
            const bool interior = line.is_interior(i);
            const bool along_axis = interior && straight(i - 1) && straight(i) && line.turn_at(i) == 0;
            collinear_[i] = along_axis;
            const bool sharp = interior && exceeds(std::abs(line.turn_at(i)), corner_angle) && !is_flat(i, 0);
            corner_[i] = !interior || (sharp && !in_bend(i)) || (on_axis(i) && !along_axis);
        }
    }

    // Marks runs that are straight within the tolerance.
    void find_lines(double tolerance, double rounding) {
        for_each_run([&](Index i) { return !collinear_[line_.wrap(i)] && is_flat(i, tolerance); },
                     [&](Index first, Index last) {
                         // A bend fades into a curve that is flat within the last digit, but is no line.
                         if (tolerance > 0 && (filled_[line_.wrap(first)] || filled_[line_.wrap(last - 1)])) return;
                         if (is_chance(first, last, rounding) || !is_line(first, last, tolerance)) return;
                         for (Index j = first; j < last; ++j) straight_[line_.wrap(j)] = true;
                         for (Index i = first + 1; i < last; ++i) collinear_[line_.wrap(i)] = true;
                     });
    }

    // Drawings give a line by its two ends, and the fillets beside it by many points.
    void find_lone_lines() {
        const auto meets_fillet = [&](Index j, Index end, Index outward) {
            const Index beyond = end + outward;
            return !corner(beyond) && line_.length(j) > 3 * line_.length(j + outward) &&
                   std::abs(line_.curvature(beyond)) > 3 * std::abs(line_.curvature(end));
        };
        for (Index j = 0; j < chords_; ++j) {
            if (filled_[j] || (polar_[j] && line_.chord(j).z != 0)) continue;
            if ((corner(j) || meets_fillet(j, j, -1)) && (corner(j + 1) || meets_fillet(j, j + 1, 1))) {
                straight_[j] = true;
            }
        }
    }

    void find_kinks(double rounding) {
        std::vector<Index> kinks;
        for (Index i = 0; i <= chords_; ++i) {
            if (corner(i) || in_bend(i) || curves_like(i, i - 1) || curves_like(i, i + 1)) continue;
            const double explained = bend_beside(i, -1) + bend_beside(i, 1);
            if (std::abs(line_.turn_at(i)) > kink_ratio * explained + least_turn(i, rounding)) kinks.push_back(i);
        }
        for (const Index i : kinks) corner_[i] = true;
        for (Index j = 0; j < chords_; ++j) {
            if (!polar_[j] || filled_[j]) continue;
            const Point chord = line_.chord(j);
            const double explained = 2 * (on_axis(j) ? bend_beside(j, 1) : bend_beside(j + 1, -1));
            const double noise = 4 * rounding / norm(chord);
            polar_[j] = mirror_turn(chord) <= kink_ratio * explained + least_kink + noise;
        }
    }

    // A few points between corners or lines are the vertices of a polygon, not samples of a curve.
    void find_polygons(double rounding) {
        const auto is_vertex = [&](Index i) {
            return corner(i) || std::abs(line_.turn_at(i)) >= least_turn(i, rounding);
        };
        for (Index j = 0; j < chords_; ++j) {
            if (is_lone_cylinder(j, rounding)) straight_[j] = true;
        }
        for_each_run([&](Index i) { return !straight(i - 1) && !straight(i); },
                     [&](Index first, Index last) {
                         const Index most = corner(first) && corner(last) ? 3 : 2;
                         if (last - first > most || straight(first) || is_dome(first) || is_dome(last - 1)) return;
                         for (Index i = first; i <= last; ++i) {
                             if (i < last && filled_[line_.wrap(i)]) return;
                             if (!is_vertex(i) && (i == first || i == last || !is_flat(i, rounding))) return;
                         }
                         for (Index i = first + 1; i < last; ++i) collinear_[line_.wrap(i)] = !is_vertex(i);
                         for (Index j = first; j < last; ++j) straight_[line_.wrap(j)] = true;
                     });
        for (Index i = 0; i <= chords_; ++i) {
            if (lines_meet(i) && is_vertex(i)) corner_[i] = true;
        }
    }

    // A line gives up its last chord to a curve where it must join another line, or its mirror image, smoothly.
    Breaks finish() {
        std::vector<Index> bent;
        for (Index j = 0; j < chords_; ++j) {
            if (lines_meet(j) || lines_meet(j + 1) || is_dome(j)) bent.push_back(j);
        }
        for (const Index j : bent) straight_[j] = false;
        if (line_.loop()) corner_.back() = corner_.front();
        return {std::move(corner_), std::move(straight_), std::move(polar_)};
    }

    Breaks finish_as_polygon() {
        for (Index i = 0; i <= chords_; ++i) corner_[i] = !collinear_[line_.wrap(i)];
        return {std::move(corner_), std::vector<bool>(chords_, true), std::vector<bool>(chords_, false)};
    }

  private:
    // A turn of just the corner angle is no corner, whichever way it was rounded.
    static bool exceeds(double angle, double limit) { return angle > limit * (1 + 1e-9); }

    [[nodiscard]] bool on_axis(Index i) const { return line_.point(i).r == 0; }
    [[nodiscard]] bool corner(Index i) const { return corner_[line_.wrap(i)]; }
    [[nodiscard]] bool straight(Index j) const { return straight_[line_.wrap(j)]; }
    // Of an interior point.
    [[nodiscard]] bool in_bend(Index i) const { return filled_[line_.wrap(i - 1)] && filled_[line_.wrap(i)]; }
    [[nodiscard]] bool is_dome(Index j) const {
        return polar_[line_.wrap(j)] && std::abs(line_.chord(j).z) > line_.round_off();
    }
    [[nodiscard]] bool lines_meet(Index i) const {
        return !corner(i) && !collinear_[line_.wrap(i)] && straight(i - 1) && straight(i);
    }

    // The least turn at an interior point that rounding cannot explain.
    [[nodiscard]] double least_turn(Index i, double rounding) const {
        return least_kink + rounding / line_.length(i - 1) + rounding / line_.length(i);
    }

    [[nodiscard]] bool is_line(Index first, Index last, double rounding) const {
        const Point span = line_.point(last) - line_.point(first);
        if (span == Point{}) return false;
        const double allowed = (line_.round_off() + std::numbers::sqrt2 * rounding) * norm(span);
        for (Index i = first + 1; i < last; ++i) {
            if (std::abs(cross(span, line_.point(i) - line_.point(first))) > allowed) return false;
        }
        return true;
    }

    // A curve has points in line by chance: three at an inflection, and a few wherever it bends less than rounding.
    [[nodiscard]] bool is_chance(Index first, Index last, double rounding) const {
        const Index chords = last - first;
        if (chords < 2) return true;
        if (chords >= 8 || (corner(first) && corner(last))) return false;
        const auto curves_on = [&](Index end, Index beyond) {
            return !corner(end) && (corner(beyond) || !is_flat(beyond, rounding) || is_flat(end, rounding));
        };
        const bool inflects =
            curves_on(first, first - 1) && curves_on(last, last + 1) && line_.turn_at(first) * line_.turn_at(last) < 0;
        const auto fades = [&](Index end, Index j) {
            return !corner(end) && std::abs(line_.turn_at(end)) * line_.length(j) < 10 * rounding;
        };
        return (chords == 2 && inflects) || fades(first, first) || fades(last, last - 1);
    }

    // However coarse the last digit, a visible turn is not put down to it.
    [[nodiscard]] bool is_flat(Index i, double rounding) const {
        return std::abs(line_.turn_at(i)) < least_kink / 2 && !in_bend(i) && is_line(i - 1, i + 1, rounding);
    }

    [[nodiscard]] bool curves_like(Index i, Index neighbour) const {
        if (corner(neighbour) || line_.turn_at(neighbour) == 0) return false;
        const double ratio = line_.curvature(i) / line_.curvature(neighbour);
        return ratio > 0.5 && ratio < 2;
    }

    // The turn at point i that the curvature on one side explains. Two points are asked, lest one be flat by chance.
    [[nodiscard]] double bend_beside(Index i, Index side) const {
        double curvature = 0;
        for (Index k = i + side; std::abs(k - i) <= 2 && !corner(k); k += side) {
            curvature = std::max(curvature, std::abs(line_.curvature(k)));
        }
        return curvature * line_.length(side > 0 ? i : i - 1) / 2;
    }

    // A chord of constant radius, unless it merely straddles the crest of a curve that bends one way all around it.
    [[nodiscard]] bool is_lone_cylinder(Index j, double rounding) const {
        if (line_.chord(j).r != 0) return false;
        bool left = false, right = false;
        for (const auto &[end, outward] : {std::pair<Index, Index>{j, -1}, {j + 1, 1}}) {
            if (corner(end)) continue;
            if (std::abs(line_.turn_at(end)) < least_turn(end, rounding)) return false;
            for (const Index i : {end, end + outward}) {
                if (!corner(i)) (line_.turn_at(i) > 0 ? left : right) = true;
            }
        }
        return left && right;
    }

    // Visits, by its first and last point, each longest run of chords joined at points that pass and are no corners.
    template <class Joins, class Visit>
    void for_each_run(Joins joins, Visit visit) {
        const auto parts = [&](Index i) { return corner(i) || !joins(i); };
        Index start = 0;
        while (start < chords_ && !parts(start)) ++start;
        if (start == chords_) return;
        std::vector<Index> ends{start};
        for (Index i = start + 1; i <= start + chords_; ++i) {
            if (parts(i)) ends.push_back(i);
        }
        for (Index k = 1; k < count_of(ends); ++k) visit(ends[k - 1], ends[k]);
    }

    const Polyline &line_;
    Index chords_;
    std::vector<bool> corner_, collinear_, straight_, polar_, filled_;
};

}  // namespace

Breaks breaks_by_angle(const Polyline &line, const Infill &infill, double corner_angle) {
    Survey survey(line, infill, corner_angle);
    survey.find_lines(0, 0);
    if (corner_angle == 0) return survey.finish_as_polygon();
    survey.find_lone_lines();
    return survey.finish();
}

Breaks breaks_of_table(const Polyline &line, const Infill &infill, double rounding) {
    Survey survey(line, infill, table_corner_angle);
    survey.find_kinks(rounding);
    survey.find_lines(0, rounding);
    survey.find_lines(rounding, rounding);
    survey.find_lone_lines();
    survey.find_polygons(rounding);
    return survey.finish();
}

}  // namespace axibie::spline
