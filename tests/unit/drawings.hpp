// Surfaces for the tests of partitions, and the checks that every partition must pass.
#pragma once

#include <map>
#include <set>

#include "geometry/partition.hpp"
#include "geometry/sampled.hpp"
#include "geometry/spline.hpp"
#include "quadrature/gauss.hpp"
#include "support/random.hpp"

#include "check.hpp"

namespace axibie::drawings {

using Surfaces = std::vector<NamedSurface>;

inline const NamedPlane ground{"ground", 0};

inline NamedSurface surface(const std::vector<SegmentPtr> &segments, std::string name = "curve") {
    std::vector<Piece> pieces;
    pieces.reserve(segments.size());
    for (const SegmentPtr &segment : segments) pieces.push_back({segment, count_of(pieces)});
    return {std::move(name), {std::make_shared<Profile>(std::move(pieces)), {}}};
}

inline NamedSurface polygon(const std::vector<Point> &corners, std::string name = "polygon") {
    std::vector<SegmentPtr> lines;
    for (Index i = 1; i < count_of(corners); ++i) lines.push_back(line_segment(corners[i - 1], corners[i]));
    return surface(lines, std::move(name));
}

inline NamedSurface line(Point from, Point to, std::string name = "line") {
    return polygon({from, to}, std::move(name));
}

inline NamedSurface arc(Point centre, double radius, double from, double to, std::string name = "arc") {
    return surface({arc_segment(centre, {radius, radius}, from, to)}, std::move(name));
}

inline NamedSurface sphere(double radius, double z = 0, std::string name = "sphere") {
    return arc({0, z}, radius, -pi / 2, pi / 2, std::move(name));
}

inline NamedSurface torus(Point centre, double radius, double seam = 0) {
    return arc(centre, radius, seam, seam + 2 * pi, "torus");
}

inline NamedSurface moved(NamedSurface named, Vector origin, Vector direction = {0, 0, 1}) {
    named.body.frame = Frame::along(origin, direction);
    return named;
}

// In the coordinates of its axis.
inline std::array<Point, 2> ends_of(const Wall &wall) {
    const auto placed = [&](Point p) { return Point{p.r, (wall.flip ? -p.z : p.z) + wall.shift}; };
    const std::vector<Joint> &joints = wall.body.profile->chain.joints;
    return {placed(joints.front().place), placed(joints.back().place)};
}

inline Index region_at(const Partition &partition, Point point) {
    return partition.locate({point.r, 0, point.z}).region;
}

// How many ends of walls are at exactly the place of the one nearest to a point, which must be this near.
inline Index ends_at(const Partition &partition, Point point, double tolerance = 2e-15) {
    std::vector<Point> ends;
    for (const Wall &wall : partition.walls()) {
        for (const Point end : ends_of(wall)) ends.push_back(end);
    }
    const Point nearest = *std::min_element(ends.begin(), ends.end(),
                                            [&](Point a, Point b) { return norm(a - point) < norm(b - point); });
    assert_close(norm(nearest - point), 0, tolerance);
    return std::count(ends.begin(), ends.end(), nearest);
}

// The integral of x . n / 3 over the walls round a region. The plane z = 0 adds nothing to it.
inline double volume_of(const Partition &partition, Index region) {
    const GaussRule &rule = gauss_rule(16);
    double volume = 0;
    for (const Wall &wall : partition.walls()) {
        const double sign = (wall.regions[0] == region ? 1 : 0) - (wall.regions[1] == region ? 1 : 0);
        const double origin = dot(wall.body.frame.origin, wall.body.frame.axis);
        for (const Panel &panel : wall.body.profile->outline.panels()) {
            for (Index j = 0; j < rule.order() && sign != 0; ++j) {
                const double u = rule.nodes[j], weight = rule.weights[j];
                const Point x = panel.position(u).value() + Point{0, origin};
                volume += sign * weight * 2 * pi * x.r * norm(panel.velocity(u)) * dot(x, panel.normal(u)) / 3;
            }
        }
    }
    return volume;
}

// Points just off each wall are in the regions that it names, and on the side of the plane that it says.
inline void check_sides(const Partition &partition, double offset = 1e-6) {
    for (const Wall &wall : partition.walls()) {
        const std::vector<Panel> &panels = wall.body.profile->outline.panels();
        const Panel &panel = panels[panels.size() / 2];
        const Point middle = panel.position(0.1).value();
        const auto locate = [&](double step) {
            return partition.locate(wall.body.frame.place(middle + step * panel.normal(0.1), {0.6, 0.8}));
        };
        assert_that(locate(0).on_surface == wall.surface, "not on its surface at ", middle);
        assert_that(locate(-offset).region == wall.regions[0] && locate(offset).region == wall.regions[1],
                    "wrong regions at ", middle);
        const int below =
            (partition.is_below_plane(wall.regions[0]) ? 1 : 0) + (partition.is_below_plane(wall.regions[1]) ? 1 : 0);
        assert_int_equal(below, static_cast<int>(wall.level));
    }
}

inline Partition divided(const Surfaces &surfaces, const std::optional<NamedPlane> &plane, Index walls,
                         Index bounded_regions) {
    Partition partition(surfaces, plane);
    assert_int_equal(partition.walls().size(), walls);
    assert_int_equal(partition.regions(), 2 + bounded_regions);
    check_sides(partition);
    return partition;
}

}  // namespace axibie::drawings
