#include "curves/piece.hpp"

#include <utility>

namespace cli {

Piece Piece::ellipse(const Ellipse &arc) {
    Piece piece;
    piece.points_ = {arc.centre, arc.u, arc.v};
    piece.first_ = arc.first;
    piece.last_ = arc.last;
    return piece;
}

Piece Piece::bent(Point from, Point to, double bend) {
    // The centre of a flatter arc lies so far off that its rounding exceeds 1e-12 of the chord.
    constexpr double flattest_ellipse = 1e-3;
    if (bend == 0) return line(from, to);
    const Point middle = 0.5 * (from + to), aside = 0.5 * left_of(to - from);
    if (std::abs(bend) < flattest_ellipse)
        return bezier({from, middle - std::tan(bend / 2) * aside, to}, {1, std::cos(bend / 2), 1});
    const Point centre = middle + 1 / std::tan(bend / 2) * aside;
    return ellipse({centre, from - centre, left_of(from - centre), 0, bend});
}

Piece Piece::bezier(std::vector<Point> points, std::vector<double> weights) {
    Piece piece;
    piece.points_ = std::move(points);
    piece.weights_ = std::move(weights);
    return piece;
}

Piece::Sample Piece::unbent_at(double s) const {
    if (weights_.empty()) {
        const Point on = at_angle(s);
        return {points_[0] + on.x * points_[1] + on.y * points_[2], on.x * points_[2] - on.y * points_[1]};
    }
    if (weights_.size() == 2) return {(1 - s) * points_[0] + s * points_[1], points_[1] - points_[0]};
    // De Casteljau's steps on (w (p - p0), w), down to two points. Without p0 a short span far out loses its digits.
    std::array<Point, highest_order> p;
    std::array<double, highest_order> w{};
    const std::size_t order = points_.size();
    for (std::size_t i = 0; i < order; ++i) p[i] = (w[i] = weights_[i]) * (points_[i] - points_[0]);
    for (std::size_t left = order - 1; left > 1; --left) {
        for (std::size_t i = 0; i < left; ++i) {
            p[i] = (1 - s) * p[i] + s * p[i + 1];
            w[i] = (1 - s) * w[i] + s * w[i + 1];
        }
    }
    const double weight = (1 - s) * w[0] + s * w[1];
    const Point offset = 1 / weight * ((1 - s) * p[0] + s * p[1]);
    return {points_[0] + offset, static_cast<double>(order - 1) / weight * (p[1] - p[0] - (w[1] - w[0]) * offset)};
}

Piece::Sample Piece::at(double t) const {
    const Sample plain = unbent_at((1 - t) * first_ + t * last_);
    const double u = 1 - t;
    return {plain.position + t * u * (u * leaning_[0] - t * leaning_[1]),
            (last_ - first_) * plain.velocity + u * (u - 2 * t) * leaning_[0] + t * (t - 2 * u) * leaning_[1]};
}

Point Piece::tangent(double t) const {
    constexpr double beside = 1e-6;
    const Point velocity = at(t).velocity;
    return unit_along(velocity == Point{} ? at(t + (t < 0.5 ? beside : -beside)).velocity : velocity);
}

Polyline Piece::polyline(int steps) const {
    const double range = std::abs(last_ - first_), right_angles = weights_.empty() ? range / (pi / 2) : range;
    const int chords = is_line() ? 1 : std::max(2, static_cast<int>(std::ceil(steps * right_angles)));
    Polyline points;
    for (int i = 0; i <= chords; ++i) points.push_back(at(static_cast<double>(i) / chords).position);
    return points;
}

double Piece::nearest(Point p, const Polyline &samples) const {
    const auto chords = static_cast<double>(samples.size() - 1);
    double best = 0, least = infinity;
    for (std::size_t i = 0; i + 1 < samples.size(); ++i) {
        const double share = share_nearest(samples[i], samples[i + 1], p);
        const Point miss = samples[i] + share * (samples[i + 1] - samples[i]) - p;
        if (dot(miss, miss) < least) best = (static_cast<double>(i) + share) / chords;
        least = std::min(least, dot(miss, miss));
    }
    // Gauss and Newton's steps converge fast for a point close to the curve, and no other needs the digits.
    constexpr int steps = 6;
    for (int step = 0; step < steps && !is_line(); ++step) {
        const Sample here = at(best);
        const double change = dot(p - here.position, here.velocity) / dot(here.velocity, here.velocity);
        if (std::isfinite(change)) best = std::clamp(best + std::clamp(change, -1 / chords, 1 / chords), 0.0, 1.0);
    }
    return best;
}

Piece::Ellipse Piece::as_ellipse() const { return {points_[0], points_[1], points_[2], first_, last_}; }

Piece Piece::part(double from, double to) const {
    Piece piece = *this;
    piece.first_ = (1 - from) * first_ + from * last_;
    piece.last_ = (1 - to) * first_ + to * last_;
    return piece;
}

Piece Piece::mapped(const Affine &map) const {
    Piece piece = *this;
    for (std::size_t i = 0; i < points_.size(); ++i)
        piece.points_[i] = weights_.empty() && i > 0 ? map.turned(points_[i]) : map(points_[i]);
    for (Point &lean : piece.leaning_) lean = map.turned(lean);
    return piece;
}

Piece Piece::between(Point from, Point to) const {
    if (is_line()) return line(from, to);
    const Point old_start = start(), old_chord = end() - old_start, chord = to - from;
    const Point across = 1 / dot(old_chord, old_chord) * Point{dot(old_chord, chord), cross(old_chord, chord)};
    Affine map{across, left_of(across)};
    map.origin = from - map.turned(old_start);
    return mapped(map);
}

void Piece::lean(int end, Point direction) {
    const Point velocity = at(end).velocity;
    leaning_[end] = leaning_[end] + norm(velocity) * direction - velocity;
}

}  // namespace cli
