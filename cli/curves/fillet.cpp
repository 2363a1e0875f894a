#include "curves/fillet.hpp"

#include <optional>

namespace cli {
namespace {

// Of a piece. A fillet may use up the whole of one, as two do that make a half round.
constexpr double slack = 1e-9;
// Radians: the library's least corner.
constexpr double least_turn = 1e-7;

// The points at a fixed distance to the left of a piece: a line through `point`, or a circle about it.
struct Track {
    Point point, direction;
    std::optional<double> radius;
};

Track track_beside(const Piece &piece, double distance) {
    if (!piece.is_ellipse()) return {piece.start() + distance * left_of(piece.tangent(0.5)), piece.tangent(0.5), {}};
    const Piece::Ellipse arc = piece.as_ellipse();
    return {arc.centre, {}, norm(arc.u) - (cross(arc.u, arc.v) * (arc.last - arc.first) > 0 ? distance : -distance)};
}

std::vector<Point> crossings(const Track &a, const Track &b) {
    if (a.radius && !b.radius) return crossings(b, a);
    if (!b.radius)
        return {a.point + cross(b.point - a.point, b.direction) / cross(a.direction, b.direction) * a.direction};
    if (*b.radius <= 0 || a.radius.value_or(1) <= 0) return {};
    if (a.radius) {
        // Two circles meet on their radical line.
        const Point apart = b.point - a.point;
        const double share = 0.5 + (*a.radius * *a.radius - *b.radius * *b.radius) / (2 * dot(apart, apart));
        return crossings({a.point + share * apart, left_of(unit_along(apart)), {}}, b);
    }
    const Point foot = a.point + dot(b.point - a.point, a.direction) * a.direction;
    const double square = *b.radius * *b.radius - dot(foot - b.point, foot - b.point);
    if (!(square >= 0)) return {};
    return {foot + std::sqrt(square) * a.direction, foot - std::sqrt(square) * a.direction};
}

// The t at which the piece, or its continuation, comes nearest to p.
double abreast_of(const Piece &piece, Point p) {
    const Point chord = piece.end() - piece.start();
    if (!piece.is_ellipse()) return dot(p - piece.start(), chord) / dot(chord, chord);
    const Piece::Ellipse arc = piece.as_ellipse();
    const double sweep = (arc.last - arc.first) * (cross(arc.u, arc.v) > 0 ? 1 : -1);
    return 0.5 + angle_between(piece.at(0.5).position - arc.centre, p - arc.centre) / sweep;
}

struct Fillet {
    double leaves, arrives;  // the t on the piece before, and on the one after
    Piece arc;
};

Fillet fillet_between(const Piece &before, const Piece &after, double radius, std::size_t corner) {
    const double turn = angle_between(before.tangent(1), after.tangent(0)), side = turn > 0 ? 1 : -1;
    if (std::abs(turn) < least_turn) throw FilletError{corner, "there is no corner here to round"};
    std::optional<Fillet> best;
    for (const Point centre : crossings(track_beside(before, side * radius), track_beside(after, side * radius))) {
        const double leaves = abreast_of(before, centre), arrives = abreast_of(after, centre);
        if (!(leaves > -slack && leaves < 1 && arrives > 0 && arrives < 1 + slack)) continue;
        if (best && best->leaves > leaves) continue;
        const Point from = before.at(leaves).position - centre;
        double bend = angle_between(from, after.at(arrives).position - centre);
        if (bend * side < 0) bend += 2 * pi * side;
        best = {leaves, arrives, Piece::ellipse({centre, from, left_of(from), 0, bend})};
    }
    if (!best) throw FilletError{corner, "this fillet is too large for the sides of its corner"};
    return *best;
}

}  // namespace

Chain filleted(const Chain &chain, const std::vector<double> &radii) {
    const std::size_t count = chain.size();
    std::vector<std::optional<Fillet>> fillets(count);
    for (std::size_t i = 0; i < count; ++i) {
        if (radii[i] > 0) fillets[i] = fillet_between(chain[i], chain[(i + 1) % count], radii[i], i);
    }
    Chain rounded;
    for (std::size_t i = 0; i < count; ++i) {
        const std::optional<Fillet> &before = fillets[(i + count - 1) % count], &after = fillets[i];
        const double from = before ? before->arrives : 0, to = after ? after->leaves : 1;
        if (to < from - slack) throw FilletError{i, "this fillet and the one before it overlap"};
        if (to > from + slack) rounded.push_back(chain[i].part(from, to));
        if (after) rounded.push_back(after->arc);
    }
    return rounded;
}

}  // namespace cli
