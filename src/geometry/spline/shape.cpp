#include "geometry/spline/shape.hpp"

namespace axibie::spline {
namespace {

Point rotated(Point v, double angle) { return std::cos(angle) * v + std::sin(angle) * Point{-v.z, v.r}; }

double minmod(double a, double b) {
    if ((a > 0) != (b > 0)) return 0;
    return std::abs(a) < std::abs(b) ? a : b;
}

}  // namespace

Shape::Shape(const Stretch &stretch)
    : stretch_(stretch), lengths_(stretch.points.size() - 1), knots_(stretch.points.size()) {
    for (Index j = 0; j < last(); ++j) lengths_[j] = norm(chord(j));
    for (Index i = 0; i <= last(); ++i) {
        // A given tangent counts as a mirror, beyond which the curve goes on.
        const auto given = given_tangent(i);
        if (given) {
            knots_[i].turn = i == 0 ? 2 * turn(*given, chord(0)) : 2 * turn(chord(i), *given);
        } else if (!is_end(i)) {
            knots_[i].turn = turn(chord(i - 1), chord(i));
        }
        knots_[i].curvature = 2 * knots_[i].turn / (length(i - 1) + length(i));
    }
    for (const Index i : {Index{0}, last()}) {
        if (is_end(i) && !given_tangent(i)) knots_[i].curvature = knots_[i == 0 ? 1 : i - 1].curvature;
    }
    for (Index i = 0; i <= last(); ++i) {
        if (!is_end(i)) bound_interior(i);
    }
    for (const Index i : {Index{0}, last()}) {
        if (is_end(i)) bound_end(i);
    }
}

std::optional<Point> Shape::given_tangent(Index i) const {
    if (!is_end(i)) return std::nullopt;
    return i == 0 ? stretch_.first_tangent : stretch_.last_tangent;
}

Index Shape::chord_index(Index j) const {
    if (j >= 0 && j < last()) return j;
    return stretch_.periodic ? (j + last()) % last() : std::clamp<Index>(j, 0, last() - 1);
}

Point Shape::chord(Index j) const { return stretch_.points[chord_index(j) + 1] - stretch_.points[chord_index(j)]; }

double Shape::angle_noise(Index i) const { return 1e-9 + 4 * stretch_.round_off / std::min(length(i - 1), length(i)); }

void Shape::bound_interior(Index i) {
    Knot &here = knots_[i];
    const Knot &before = knot(i - 1), &after = knot(i + 1);
    const double arriving = length(i - 1), leaving = length(i);

    // Each curvature belongs at the centroid of its three points.
    const double back = length(i - 2) + arriving + leaving, ahead = arriving + leaving + length(i + 1);
    const double expected = (ahead * before.curvature + back * after.curvature) / (back + ahead);
    const double greatest = std::max({std::abs(before.curvature), std::abs(here.curvature), std::abs(after.curvature)});
    const bool has_trend = last() > 2 || stretch_.first_tangent || stretch_.last_tangent;
    here.resolved = has_trend && std::abs(here.curvature - expected) <= 0.35 * greatest;

    // The tangent of a convex curve lies between its chords. Without a trend to vouch for the turn, a short chord must
    // not make a long one bulge.
    const double least = here.resolved ? 0 : std::max(0.0, 1 - 2 * arriving / leaving);
    const double most = here.resolved ? 1 : std::min(1.0, 2 * leaving / arriving);
    here.lowest = std::min(least * here.turn, most * here.turn);
    here.highest = std::max(least * here.turn, most * here.turn);

    // Exact on a circle; elsewhere it leans towards the flatter side, as Akima's tangent does.
    const double floor = here.resolved ? greatest : 0.02 * std::abs(here.curvature);
    const double bend_before = arriving * (std::abs(before.curvature) + floor);
    const double bend_after = leaving * (std::abs(after.curvature) + floor);
    if (here.turn != 0 && bend_before > 0) {
        here.cautious = here.turn * std::clamp(bend_before / (bend_before + bend_after), least, most);
    }

    const bool inflects = std::min({before.curvature, here.curvature, after.curvature}) <= 0 &&
                          std::max({before.curvature, here.curvature, after.curvature}) >= 0;
    if (here.resolved && inflects) {
        const double slack = 0.5 * greatest * std::min(arriving, leaving);
        here.lowest -= slack;
        here.highest += slack;
    }
}

void Shape::bound_end(Index i) {
    Knot &here = knots_[i];
    const double sense = i == 0 ? -1 : 1;
    const Index inner = i == 0 ? 1 : i - 1;
    const Knot &next = knots_[inner];
    if (given_tangent(i)) {
        here.lowest = here.highest = here.cautious = sense * here.turn / 2;
    } else if (is_end(inner)) {
        here.lowest = here.highest = here.cautious = sense * next.turn / 2;
    } else {
        // The end chord bends as much at this end as at its other.
        const double offset = i == 0 ? 0 : next.turn;
        here.cautious = offset - next.cautious;
        here.highest = 2 * std::max(std::abs(offset - next.lowest), std::abs(offset - next.highest));
        here.lowest = -here.highest;
        here.resolved = next.resolved;
    }
}

bool Shape::allows_tangent(Index i, Point tangent) const {
    const double angle = turn(chord(i - 1), tangent), noise = angle_noise(i);
    return std::isfinite(angle) && angle >= knots_[i].lowest - noise && angle <= knots_[i].highest + noise;
}

bool Shape::allows_interval(Index j, const Quintic &interval) const {
    const Point along = (1 / length(j)) * chord(j);
    const double turning = std::max(std::abs(knots_[j].turn), std::abs(knots_[j + 1].turn));
    const double swing = 2 * turning + angle_noise(j) + angle_noise(j + 1);
    const auto hull = interval.derivative_hull();
    double r = interval.from.position.r;  // runs through the curve's own Bezier points
    for (Index k = 0; k < count_of(hull); ++k) {
        const double forward = dot(along, hull[k]), sideways = std::abs(cross(along, hull[k]));
        r += interval.h / 5 * hull[k].r;
        const bool keeps_pace = std::isfinite(forward) && forward > 0.25 && forward < 2;
        if (!keeps_pace || sideways > swing * forward || (k + 1 < count_of(hull) && r <= 0)) return false;
    }
    return true;
}

std::array<double, 2> Shape::cautious_angles(Index j) const {
    const Index i = chord_index(j);
    return {knots_[i].cautious - (is_end(i) ? 0 : knots_[i].turn), knots_[i + 1].cautious};
}

double Shape::arc_estimate(Index j) const {
    const auto [a, b] = cautious_angles(j);
    return length(j) * std::min(longest_arc, 1 + (2 * a * a - a * b + 2 * b * b) / 30);
}

Jet Shape::cautious_jet(Index i) const {
    const Point tangent = given_tangent(i).value_or(rotated(unit(chord(i - 1)), knots_[i].cautious));
    // The lesser curvature of the two cubics that meet here.
    const auto [a, b] = cautious_angles(i - 1);
    const auto [c, d] = cautious_angles(i);
    const double arriving = (2 * a + 4 * b) / arc_estimate(i - 1), leaving = -(4 * c + 2 * d) / arc_estimate(i);
    double curvature = minmod(arriving, leaving);
    if (is_end(i)) curvature = i == 0 ? leaving : arriving;
    return clear_of_axis(i, {stretch_.points[i], tangent, curvature * Point{-tangent.z, tangent.r}});
}

// The jet sets two Bezier points on each side of its knot. With all of them off the axis, so is the curve.
Jet Shape::clear_of_axis(Index i, Jet jet) const {
    const double back = is_end(i) && i == 0 ? 0 : longest_arc * length(i - 1);
    const double ahead = is_end(i) && i != 0 ? 0 : longest_arc * length(i);
    const auto dip_over = [&](double step) {
        return step == 0 ? -infinity : -0.4 * step * jet.first.r - step * step / 20 * std::min(0.0, jet.second.r);
    };
    const auto dip = [&] { return std::max(dip_over(ahead), dip_over(-back)); };
    const double room = 0.75 * jet.position.r;
    if (dip() < room) return jet;
    jet.second = {};
    if (dip() < room) return jet;
    if (!given_tangent(i)) {
        // The direction between the two chords that is most nearly parallel to the axis.
        const Point arriving = unit(chord(i - 1)), leaving = unit(chord(i));
        jet.first = std::abs(arriving.r) < std::abs(leaving.r) ? arriving : leaving;
        if ((arriving.r < 0) != (leaving.r < 0)) jet.first = {0, std::copysign(1.0, arriving.z + leaving.z)};
    }
    if (dip() > room) jet.first = (room / dip()) * jet.first;
    return jet;
}

}  // namespace axibie::spline
