#include "drawing/splines.hpp"

#include <string>

#include "drawing/limits.hpp"

namespace cli::dxf {
namespace {

Polyline points_of(const Record &spline, int x_code, int count_code) {
    const std::vector<double> x = spline.numbers(x_code), y = spline.numbers(x_code + 10);
    const int stated = spline.integer(count_code, 0);
    if (x.size() != y.size() || (stated != 0 && stated != std::ssize(x))) spline.fail("lacks some of its points");
    if (x.size() > most_pieces) spline.fail("has more than " + std::to_string(most_pieces) + " points");
    Polyline points;
    for (std::size_t i = 0; i < x.size(); ++i) points.push_back({x[i], y[i]});
    return points;
}

// Drawing programs leave the handle of a Bezier curve on its end, where the curve then has no speed. A straight one
// is a line. In another, this share of the way to the next point keeps the tangent, and moves the curve by under half
// as much.
Piece with_speed(Polyline controls, const std::vector<double> &weights) {
    constexpr double least_handle = 1e-6, straight = 1e-12;
    const Point from = controls.front(), to = controls.back();
    if (std::all_of(controls.begin(), controls.end(), [&](Point p) {
            return norm(from + share_nearest(from, to, p) * (to - from) - p) <= straight * norm(to - from);
        }))
        return Piece::line(from, to);
    for (int end = 0; end < 2; ++end) {
        const Point tip = controls.front();
        const auto apart = std::find_if(controls.begin(), controls.end(), [&](Point p) {
            return norm(p - tip) > straight * (norm(tip) + norm(to - from));
        });
        if (apart != controls.end() && apart - controls.begin() > 1) controls[1] = tip + least_handle * (*apart - tip);
        std::reverse(controls.begin(), controls.end());
    }
    return Piece::bezier(controls, weights);
}

struct Nurbs {
    std::size_t degree;
    Polyline points;
    std::vector<double> weights, knots;

    // The Bezier points of the span from knot k are its blossom at (a, ..., a, b, ..., b), by de Boor's steps.
    [[nodiscard]] Piece span(std::size_t k) const {
        Polyline controls;
        std::vector<double> control_weights;
        for (std::size_t at_end = 0; at_end <= degree; ++at_end) {
            std::array<Point, highest_order> p;
            std::array<double, highest_order> w{};
            for (std::size_t j = 0; j <= degree; ++j) p[j] = (w[j] = weights[k - degree + j]) * points[k - degree + j];
            for (std::size_t step = 1; step <= degree; ++step) {
                const double t = knots[step <= at_end ? k + 1 : k];
                for (std::size_t j = degree; j >= step; --j) {
                    const double low = knots[k - degree + j], share = (t - low) / (knots[k + 1 + j - step] - low);
                    p[j] = (1 - share) * p[j - 1] + share * p[j];
                    w[j] = (1 - share) * w[j - 1] + share * w[j];
                }
            }
            controls.push_back(1 / w[degree] * p[degree]);
            control_weights.push_back(w[degree]);
        }
        return with_speed(controls, control_weights);
    }
};

Chain from_control_points(const Record &spline) {
    const int degree = spline.integer(71, 0);
    if (degree < 1 || degree >= highest_order)
        spline.fail("needs a degree from 1 to " + std::to_string(highest_order - 1));
    Nurbs curve{static_cast<std::size_t>(degree), points_of(spline, 10, 73), spline.numbers(41), spline.numbers(40)};
    const std::size_t count = curve.points.size();
    if (curve.weights.empty()) curve.weights.assign(count, 1);
    if (curve.weights.size() != count || *std::min_element(curve.weights.begin(), curve.weights.end()) <= 0)
        spline.fail("needs a positive weight for each control point");
    if (count <= curve.degree || curve.knots.size() != count + curve.degree + 1)
        spline.fail("has numbers of knots and control points that do not fit its degree");
    if (!std::is_sorted(curve.knots.begin(), curve.knots.end())) spline.fail("has knots that do not rise");

    Chain spans;
    for (std::size_t k = curve.degree; k < count; ++k) {
        if (curve.knots[k] < curve.knots[k + 1]) spans.push_back(curve.span(k));
    }
    if (spans.empty()) spline.fail("has no span between its knots");
    return spans;
}

// What AutoCAD draws: the cubic in the length of the chords, with the given tangents or else no curvature at its ends.
Chain through_fit_points(const Record &spline) {
    Polyline points = points_of(spline, 11, 74);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    const bool is_closed = spline.has_flag(1);
    if (is_closed && points.size() > 1 && points.back() == points.front()) points.pop_back();
    const std::size_t count = points.size(), spans = is_closed ? count : count - 1;
    if (count < 2) spline.fail("has neither control points nor two fit points");

    const auto chord = [&](std::size_t i) { return points[(i + 1) % count] - points[i]; };
    const auto given = [&](int code) { return Point{spline.number(code, 0), spline.number(code + 10, 0)}; };
    const Point first = given(12), last = given(13);
    Polyline slopes(count);
    const auto slope_from_neighbours = [&](std::size_t i) {
        if (!is_closed && i == 0)
            return first == Point{} ? 1.5 * unit_along(chord(0)) - 0.5 * slopes[1] : unit_along(first);
        if (!is_closed && i == spans)
            return last == Point{} ? 1.5 * unit_along(chord(i - 1)) - 0.5 * slopes[i - 1] : unit_along(last);
        const std::size_t before = (i + count - 1) % count;
        const double share = norm(chord(i)) / (norm(chord(before)) + norm(chord(i)));
        return share * (1.5 * unit_along(chord(before)) - 0.5 * slopes[before]) +
               (1 - share) * (1.5 * unit_along(chord(i)) - 0.5 * slopes[(i + 1) % count]);
    };
    // Each sweep at least halves the error.
    for (int sweep = 0; sweep < std::numeric_limits<double>::digits; ++sweep) {
        for (std::size_t i = 0; i < count; ++i) slopes[i] = slope_from_neighbours(i);
    }

    Chain chain;
    for (std::size_t i = 0; i < spans; ++i) {
        const std::size_t j = (i + 1) % count;
        const double third = norm(chord(i)) / 3;
        chain.push_back(Piece::bezier(
            {points[i], points[i] + third * slopes[i], points[j] - third * slopes[j], points[j]}, {1, 1, 1, 1}));
    }
    return chain;
}

}  // namespace

bool has_only_fit_points(const Record &spline) { return spline.find(10) == nullptr; }

Chain spans_of(const Record &spline) {
    return has_only_fit_points(spline) ? through_fit_points(spline) : from_control_points(spline);
}

}  // namespace cli::dxf
