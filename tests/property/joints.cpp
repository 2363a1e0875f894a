#include "joints.hpp"

#include <algorithm>

namespace property {
namespace {

constexpr double rounding = 1e-12;

struct End {
    Point place;
    double inward = 0;  // the angle of the direction that leads into the segment
};

End end_of(const Segment &segment, bool is_last) {
    const auto [r, z, dr, dz] = segment.at(is_last ? segment.t1 : segment.t0);
    return {{r, z}, is_last ? std::atan2(-dz, -dr) : std::atan2(dz, dr)};
}

Joint between(Point place, double backward, double forward) {
    const double opening = std::fmod(forward - backward + 4 * pi, 2 * pi);
    return {place, backward, opening < rounding ? 2 * pi : opening};
}

// The diagonal of the curve's bounding box.
double size_of(const Shape &shape) {
    constexpr int steps = 32;
    Point low{INFINITY, INFINITY}, high{-INFINITY, -INFINITY};
    for (const Segment &segment : shape.segments) {
        for (int i = 0; i <= steps; ++i) {
            const auto [r, z, dr, dz] = segment.at(segment.t0 + (segment.t1 - segment.t0) * i / steps);
            low = {std::min(low.r, r), std::min(low.z, z)}, high = {std::max(high.r, r), std::max(high.z, z)};
        }
    }
    return std::hypot(high.r - low.r, high.z - low.z);
}

}  // namespace

std::vector<Joint> joints_of(const Shape &shape) {
    const std::vector<Segment> &segments = shape.segments;
    std::vector<Joint> joints;
    for (std::size_t i = 1; i < segments.size(); ++i) {
        const End next = end_of(segments[i], false);
        joints.push_back(between(next.place, end_of(segments[i - 1], true).inward, next.inward));
    }
    const End first = end_of(segments.front(), false), last = end_of(segments.back(), true);
    if (std::hypot(first.place.r - last.place.r, first.place.z - last.place.z) < rounding) {
        if (segments.size() > 1) joints.push_back(between(first.place, last.inward, first.inward));
        return joints;
    }
    // At the axis a curve goes on as its mirror image, and at a rim it turns back.
    const auto beyond = [](const End &end) { return end.place.r < rounding ? pi - end.inward : end.inward; };
    const auto is_pole = [](const End &end) { return end.place.r < rounding && std::abs(end.inward) < rounding; };
    if (!is_pole(first)) joints.push_back(between(first.place, beyond(first), first.inward));
    if (!is_pole(last)) joints.push_back(between(last.place, last.inward, beyond(last)));
    return joints;
}

std::vector<NearestJoint> nearest_joints(const Case &c, const std::vector<Vector> &places) {
    std::vector<NearestJoint> nearest(places.size());
    int number = 0;
    for (const Body &body : c.bodies) {
        const double size = size_of(body.shape);
        for (const Joint &joint : joints_of(body.shape)) {
            for (std::size_t i = 0; i < places.size(); ++i) {
                const Vector x = body.place.undo(places[i]);
                const double distance = std::hypot(std::hypot(x.x, x.y) - joint.place.r, x.z - joint.place.z) / size;
                if (distance < nearest[i].distance) nearest[i] = {number, distance};
            }
            ++number;
        }
    }
    return nearest;
}

}  // namespace property
