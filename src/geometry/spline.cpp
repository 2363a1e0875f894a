#include "geometry/spline.hpp"

#include "geometry/spline/breaks.hpp"
#include "geometry/spline/fit.hpp"
#include "geometry/spline/rounding.hpp"
#include "geometry/spline/tight_bends.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

using namespace spline;

// The points where one segment ends and the next begins, in order. A loop comes back to its first, or has none.
std::vector<Index> joints_of(const Polyline &line, const Breaks &breaks) {
    std::vector<Index> joints;
    for (Index i = 0; i < line.chords(); ++i) {
        if (breaks.corner[i] || breaks.straight[i] != breaks.straight[line.wrap(i - 1)]) joints.push_back(i);
    }
    if (!joints.empty()) joints.push_back(joints.front() + line.chords());
    return joints;
}

Stretch stretch_between(const Polyline &line, const Infill &infill, Index first, Index last) {
    Stretch stretch;
    stretch.round_off = line.round_off();
    stretch.points.reserve(last - first + 1);
    for (Index i = first; i < last; ++i) {
        stretch.points.push_back(line.point(i));
        if (const auto added = infill.find(line.wrap(i)); added != infill.end())
            stretch.points.insert(stretch.points.end(), added->second.begin(), added->second.end());
    }
    stretch.points.push_back(line.point(last));
    return stretch;
}

std::vector<SegmentPtr> segments_of(const Polyline &line, const Breaks &breaks, const Infill &infill) {
    const std::vector<Index> joints = joints_of(line, breaks);
    if (joints.empty()) {
        Stretch whole = stretch_between(line, infill, 0, line.chords());
        whole.periodic = true;
        return {fit_spline(whole)};
    }
    const Index count = count_of(joints) - 1;
    const auto direction_of_line = [&](Index k) {
        k = (k + count) % count;
        return unit(line.point(joints[k + 1]) - line.point(joints[k]));
    };
    std::vector<SegmentPtr> segments;
    segments.reserve(count);
    for (Index k = 0; k < count; ++k) {
        const Index first = joints[k], last = joints[k + 1];
        if (breaks.straight[line.wrap(first)]) {
            segments.push_back(line_segment(line.point(first), line.point(last)));
            continue;
        }
        Stretch stretch = stretch_between(line, infill, first, last);
        if (!breaks.corner[line.wrap(first)]) stretch.first_tangent = direction_of_line(k - 1);
        if (!breaks.corner[line.wrap(last)]) stretch.last_tangent = direction_of_line(k + 1);
        if (line.point(first).r == 0 && breaks.polar[line.wrap(first)]) stretch.first_tangent = Point{1, 0};
        if (line.point(last).r == 0 && breaks.polar[line.wrap(last - 1)]) stretch.last_tangent = Point{-1, 0};
        segments.push_back(fit_spline(stretch));
    }
    return segments;
}

}  // namespace

std::vector<SegmentPtr> spline_through(std::span<const Point> points, double corner_angle) {
    if (std::isnan(corner_angle) || corner_angle < 0) {
        fail(AXIBIE_ERROR_ARGUMENT, "corner_angle is ", corner_angle, "; it must be 0 or more radians");
    }
    // No smooth curve that follows the points turns back on itself at one of them.
    constexpr double sharpest_smooth_turn = 2 * pi / 3;
    const double angle = std::min(corner_angle, sharpest_smooth_turn);
    const Polyline line(points);
    const Infill infill = fill_tight_bends(line, angle, Bends::at_poles);
    return segments_of(line, breaks_by_angle(line, infill, angle), infill);
}

std::vector<SegmentPtr> spline_through_table(std::span<const Point> points) {
    const Polyline rows(points);
    const Point grid = grid_spacing(rows);
    const Polyline line(without_staircases(rows, grid));
    const Infill infill = fill_tight_bends(line, table_corner_angle, Bends::anywhere);
    // The coarser coordinate may well be exact.
    return segments_of(line, breaks_of_table(line, infill, std::min(grid.r, grid.z)), infill);
}

}  // namespace axibie
