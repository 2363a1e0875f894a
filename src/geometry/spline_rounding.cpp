#include "geometry/spline_rounding.hpp"

#include <utility>

namespace axibie::spline {
namespace {

constexpr Index fewest_rounded_points = 20;
// Chords are dense when rounding can turn them by more than 1 / dense_chord radians.
constexpr double dense_chord = 100;
constexpr Index fewest_reversals = 6;
// Bounds the cost of thinning, which is quadratic at worst.
constexpr Index longest_window = 512;

double last_decimal(const Polyline &line, double Point::*x) {
    const int coarsest = static_cast<int>(std::ceil(std::log10(line.size())));
    for (int exponent = coarsest;; --exponent) {
        const double digit = std::pow(10.0, exponent);
        if (digit < 100 * line.round_off()) return 0;
        // Halves, as radii come from diameters.
        for (const double step : {digit, digit / 2}) {
            const auto is_multiple = [&](Point p) {
                return std::abs(p.*x - step * std::round(p.*x / step)) <= line.round_off();
            };
            if (std::all_of(line.points().begin(), line.points().end(), is_multiple)) return step;
        }
    }
}

// A smooth curve seldom changes the way that it turns; rounding does so every few points.
bool zigzags(const Polyline &line, Index first, Index last) {
    Index turns = 0, reversals = 0;
    double previous = 0;
    for (Index i = first + 1; i < last; ++i) {
        const double angle = line.turn_at(i);
        if (std::abs(angle) * std::min(line.length(i - 1), line.length(i)) <= 4 * line.round_off()) continue;
        ++turns;
        if (angle * previous < 0) ++reversals;
        previous = angle;
    }
    return reversals >= fewest_reversals && 4 * reversals >= turns;
}

// The point between two others that lies farthest from their chord, if that is beyond rounding; otherwise first.
Index farthest_beyond_rounding(const Polyline &line, Index first, Index last, Point rounding) {
    const Point from = line.point(first), span = line.point(last) - from;
    if (span == Point{}) return (first + last) / 2;
    Index farthest = first;
    double greatest = square(width_across(span, rounding) + line.round_off());
    for (Index i = first + 1; i < last; ++i) {
        const Point p = line.point(i) - from;
        const Point offset = p - std::clamp(dot(p, span) / dot(span, span), 0.0, 1.0) * span;
        if (dot(offset, offset) > greatest) {
            greatest = dot(offset, offset);
            farthest = i;
        }
    }
    return farthest;
}

// Douglas and Peucker's simplification, which keeps corners. Appends the points after first.
void append_thinned(const Polyline &line, Index first, Index last, Point rounding, std::vector<Point> &kept) {
    std::vector<Index> pending{last};
    while (!pending.empty()) {
        const Index end = pending.back();
        const Index split =
            end - first > longest_window ? (first + end) / 2 : farthest_beyond_rounding(line, first, end, rounding);
        if (split != first) {
            pending.push_back(split);
        } else {
            kept.push_back(line.point(end));
            first = end;
            pending.pop_back();
        }
    }
}

}  // namespace

Point decimal_rounding(const Polyline &line) {
    if (count_of(line.points()) < fewest_rounded_points) return {};
    const auto credible = [&](double step) { return step <= line.size() / 50 ? step : 0; };
    return {credible(last_decimal(line, &Point::r)), credible(last_decimal(line, &Point::z))};
}

std::vector<Point> without_staircases(const Polyline &line, Point rounding) {
    const double dense = dense_chord * std::max(rounding.r, rounding.z);
    std::vector<Point> kept{line.point(0)};
    for (Index first = 0, last = 1; first < line.chords(); first = last++) {
        if (line.length(first) < dense) {
            while (last < line.chords() && line.length(last) < dense) ++last;
        }
        if (zigzags(line, first, last)) {
            append_thinned(line, first, last, rounding, kept);
        } else {
            for (Index i = first + 1; i <= last; ++i) kept.push_back(line.point(i));
        }
    }
    return kept;
}

}  // namespace axibie::spline
