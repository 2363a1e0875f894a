#include "geometry/spline/rounding.hpp"

#include <array>

namespace axibie::spline {
namespace {

constexpr Index fewest_rounded_points = 20;
constexpr double fewest_cells = 50;     // across the curve
constexpr double longest_stair = 1000;  // in cells
constexpr Index fewest_reversals = 6;
// Bounds the cost of thinning, which is quadratic at worst.
constexpr Index longest_window = 512;

double last_decimal(const Polyline &line, double Point::*x) {
    for (int exponent = static_cast<int>(std::ceil(std::log10(line.size())));; --exponent) {
        const double digit = std::pow(10.0, exponent);
        if (digit < 100 * line.round_off()) return 0;
        // Halves too, as radii come from diameters.
        for (const double step : {digit, digit / 2}) {
            const auto is_multiple = [&](Point p) {
                return std::abs(p.*x - step * std::round(p.*x / step)) <= line.round_off();
            };
            if (std::all_of(line.points().begin(), line.points().end(), is_multiple)) return step;
        }
    }
}

// The least step, if all are multiples of it, as when a picture is traced.
double pixel_size(const Polyline &line, double Point::*x) {
    double least = infinity;
    for (Index j = 0; j < line.chords(); ++j) {
        const double step = std::abs(line.chord(j).*x);
        if (step > 100 * line.round_off()) least = std::min(least, step);
    }
    for (Index j = 0; j < line.chords(); ++j) {
        const double pixels = line.chord(j).*x / least;
        if (std::abs(pixels - std::round(pixels)) > 0.05) return 0;
    }
    return least < infinity ? least : 0;
}

// How wide a cell of the grid is, measured across a direction.
double width_across(Point direction, Point grid) {
    return (std::abs(direction.z) * grid.r + std::abs(direction.r) * grid.z) / norm(direction);
}

// Rounding makes a smooth curve turn left and right every few points, by about a cell. So do real shapes in round
// numbers, but corrugations go back and forth, a stepped cone has no slanted chords, and a shaft has uneven ones.
bool is_staircase(const Polyline &line, Index first, Index last, double cell) {
    Index turns = 0, reversals = 0, retreats = 0, slanted = 0;
    double last_turn = 0;
    Point last_step;
    for (Index i = first + 1; i < last; ++i) {
        const Point step = line.chord(i);
        if (step.r * last_step.r < 0 || step.z * last_step.z < 0) ++retreats;
        if (step.r != 0 && step.z != 0) ++slanted;
        last_step = {step.r != 0 ? step.r : last_step.r, step.z != 0 ? step.z : last_step.z};

        const double shorter = std::min(line.length(i - 1), line.length(i));
        const double offset = std::abs(line.turn_at(i)) * shorter;
        if (offset < 0.2 * cell) continue;
        ++turns;
        const bool even = std::max(line.length(i - 1), line.length(i)) < 3 * shorter;
        if (even && offset < 4 * cell && line.turn_at(i) * last_turn < 0) ++reversals;
        last_turn = line.turn_at(i);
    }
    return reversals >= fewest_reversals && 4 * reversals >= turns && 3 * retreats <= reversals && slanted > 2;
}

// The point between two others that lies farthest from their chord, if that is more than a cell; otherwise first.
Index farthest_beyond_cell(const Polyline &line, Index first, Index last, Point grid) {
    const Point from = line.point(first), span = line.point(last) - from;
    if (span == Point{}) return (first + last) / 2;
    Index farthest = first;
    double greatest = square(width_across(span, grid) + line.round_off());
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

// The points that Douglas and Peucker's simplification keeps, which include the corners.
std::vector<Index> thinned(const Polyline &line, Index first, Index last, Point grid) {
    std::vector<Index> kept{first}, pending{last};
    while (!pending.empty()) {
        const Index from = kept.back(), to = pending.back();
        const Index split = to - from > longest_window ? (from + to) / 2 : farthest_beyond_cell(line, from, to, grid);
        if (split != from) {
            pending.push_back(split);
        } else {
            // Where two points tie for a corner, the first split may prove needless.
            const Index before = kept.size() > 1 ? kept[kept.size() - 2] : to;
            const bool near = before < to && to - before <= longest_window;
            if (near && farthest_beyond_cell(line, before, to, grid) == before) kept.pop_back();
            kept.push_back(to);
            pending.pop_back();
        }
    }
    return kept;
}

// Thinning favours points that were rounded outwards. This moves one onto the least-squares parabola through the
// points around it, unless that misses them by more than a cell, as at a corner.
Point averaged(const Polyline &line, Index first, Index middle, Index last, Point grid) {
    constexpr Index fewest_averaged = 6;
    const Point centre = line.point(middle), span = line.point(last) - line.point(first);
    if (last - first < fewest_averaged || span == Point{} || centre.r == 0) return centre;
    const Point along = (1 / dot(span, span)) * span, across = unit({-span.z, span.r});
    std::array<double, 5> s{};  // the sums of x^k
    std::array<double, 3> b{};  // and of y x^k
    for (Index i = first; i <= last; ++i) {
        const double x = dot(line.point(i) - centre, along), y = dot(line.point(i) - centre, across);
        double power = 1;
        for (std::size_t k = 0; k < s.size(); ++k, power *= x) {
            s[k] += power;
            if (k < b.size()) b[k] += y * power;
        }
    }
    // Eliminates the constant term from the normal equations.
    const double a11 = s[2] - s[1] * s[1] / s[0], a12 = s[3] - s[1] * s[2] / s[0], a22 = s[4] - s[2] * s[2] / s[0];
    const double b1 = b[1] - s[1] * b[0] / s[0], b2 = b[2] - s[2] * b[0] / s[0], determinant = a11 * a22 - a12 * a12;
    if (determinant <= 1e-6 * a11 * a22) return centre;
    const double c1 = (a22 * b1 - a12 * b2) / determinant, c2 = (a11 * b2 - a12 * b1) / determinant;
    const double c0 = (b[0] - c1 * s[1] - c2 * s[2]) / s[0], cell = width_across(span, grid);
    for (Index i = first; i <= last; ++i) {
        const double x = dot(line.point(i) - centre, along), y = dot(line.point(i) - centre, across);
        if (std::abs(c0 + x * (c1 + x * c2) - y) > cell) return centre;
    }
    const Point moved = centre + c0 * across;
    return moved.r > centre.r / 2 ? moved : centre;
}

// The coarser coordinate may be exact, as stations along the axis are, so the zigzag must be as wide as its cells.
Point grid_of_staircase(const Polyline &line, Index first, Index last, Point grid) {
    const double coarse = std::max(grid.r, grid.z), fine = std::min(grid.r, grid.z);
    if (is_staircase(line, first, last, coarse)) return grid;
    return is_staircase(line, first, last, fine) ? Point{fine, fine} : Point{};
}

}  // namespace

Point grid_spacing(const Polyline &line) {
    if (count_of(line.points()) < fewest_rounded_points) return {};
    const auto spacing = [&](double Point::*x) {
        const double step = std::max(last_decimal(line, x), pixel_size(line, x));
        return step <= line.size() / fewest_cells ? step : 0;
    };
    return {spacing(&Point::r), spacing(&Point::z)};
}

std::vector<Point> without_staircases(const Polyline &line, Point grid) {
    const double dense = longest_stair * std::max(grid.r, grid.z);
    std::vector<Point> points{line.point(0)};
    for (Index first = 0, last = 1; first < line.chords(); first = last++) {
        // A run ends at a chord that is long against the grid, or against its neighbour.
        const auto goes_on = [&] {
            const double before = line.length(last - 1), after = line.length(last);
            return std::max(before, after) < std::min(dense, 20 * std::min(before, after)) && line.point(last).r > 0;
        };
        while (last < line.chords() && goes_on()) ++last;
        const Point cell = grid_of_staircase(line, first, last, grid);
        if (cell == Point{}) {
            for (Index i = first + 1; i < last; ++i) points.push_back(line.point(i));
        } else {
            const std::vector<Index> kept = thinned(line, first, last, cell);
            for (Index k = 1; k + 1 < count_of(kept); ++k) {
                points.push_back(averaged(line, kept[k - 1], kept[k], kept[k + 1], cell));
            }
        }
        points.push_back(line.point(last));
    }
    return points;
}

}  // namespace axibie::spline
