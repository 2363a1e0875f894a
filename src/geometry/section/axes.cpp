#include "geometry/section/axes.hpp"

namespace axibie::section {
namespace {

constexpr double rounding = 8 * epsilon;  // as a Scene allows

bool is_on_axis(const Frame &frame, const Body &body) {
    const double scale = norm(frame.origin) + norm(body.frame.origin) + body.profile->radius;
    return norm(cross(frame.axis, body.frame.axis)) <= rounding &&
           frame.ring_of(body.frame.origin).r <= rounding * scale;
}

// A number that varies smoothly with the line, whatever its origin and sense. The weights only have to be unrelated.
double key_of(const Frame &frame, double scale) {
    const Vector foot = frame.origin - dot(frame.origin, frame.axis) * frame.axis;
    return dot(foot, {0.5377, 0.3188, 0.7254}) / scale + square(dot(frame.axis, {0.4336, 0.7147, 0.2939}));
}

}  // namespace

std::vector<std::vector<Index>> group_by_axis(std::span<const NamedSurface> surfaces) {
    constexpr double key_error = 16 * rounding;
    double scale = 0;
    for (const NamedSurface &surface : surfaces) {
        scale = std::max(scale, norm(surface.body.frame.origin) + surface.body.profile->radius);
    }
    std::vector<std::vector<Index>> groups;
    std::multimap<double, Index> by_key;
    for (Index i = 0; i < count_of(surfaces); ++i) {
        const Body &body = surfaces[i].body;
        const double key = key_of(body.frame, scale);
        Index group = count_of(groups);
        const auto last = by_key.upper_bound(key + key_error);
        for (auto entry = by_key.lower_bound(key - key_error); entry != last; ++entry) {
            if (is_on_axis(surfaces[groups[entry->second].front()].body.frame, body))
                group = std::min(group, entry->second);
        }
        if (group == count_of(groups)) {
            groups.emplace_back();
            by_key.emplace(key, group);
        }
        groups[group].push_back(i);
    }
    return groups;
}

PlacedProfile placed_on(const Frame &frame, const Body &body) {
    return {body.profile, dot(frame.axis, body.frame.axis) < 0, frame.ring_of(body.frame.origin).z};
}

std::optional<double> height_of_plane(const Frame &frame, double plane_z) {
    if (std::hypot(frame.axis.x, frame.axis.y) > rounding) return {};
    return frame.axis.z > 0 ? plane_z - frame.origin.z : frame.origin.z - plane_z;
}

BoxTree<3>::Box box_in_space(const Frame &frame, const Bounds &bounds) {
    BoxTree<3>::Box box;
    int k = 0;
    for (const auto coordinate : {&Vector::x, &Vector::y, &Vector::z}) {
        const double origin = frame.origin.*coordinate, slope = frame.axis.*coordinate;
        const double across =
            bounds.high.r * std::hypot(frame.first.*coordinate, frame.second.*coordinate) + rounding * std::abs(origin);
        box.low[k] = origin + std::min(slope * bounds.low.z, slope * bounds.high.z) - across;
        box.high[k++] = origin + std::max(slope * bounds.low.z, slope * bounds.high.z) + across;
    }
    return box;
}

}  // namespace axibie::section
