#include "geometry/body.hpp"

#include <queue>

namespace axibie {
namespace {

// Consecutive panels, or part of one, over a range of angles.
struct Patch {
    Index box = 0;
    double u = 0, half_u = 1, theta = 0, half_theta = pi;
    double along = 0, around = 0, lower_bound = 0;

    bool operator<(const Patch &other) const { return lower_bound > other.lower_bound; }
};

}  // namespace

// Branch and bound over a's surface: the distance from b changes no faster than the point moves.
Approach closest_approach(const Body &a, const Body &b, double reach) {
    if (a.profile->area > b.profile->area) return closest_approach(b, a, reach);
    const Outline &outline = a.profile->outline;
    Approach best{infinity, {}};
    std::priority_queue<Patch> queue;
    const auto visit = [&](Patch patch) {
        const Outline::Box &box = outline.boxes()[patch.box];
        const Panel &panel = outline.panels()[(box.first + box.last) / 2];
        const Point ring = panel.position(patch.u).value();
        const Vector place = a.frame.place(ring, std::polar(1.0, patch.theta));
        const double distance = b.profile->outline.nearest(b.frame.ring_of(place)).distance();
        if (distance < best.gap) best = {distance, place};
        patch.along = box.is_leaf() ? panel.top_speed * patch.half_u : box.bounds.diameter();
        patch.around = (ring.r + patch.along) * patch.half_theta;
        patch.lower_bound = distance - std::hypot(patch.along, patch.around);
        queue.push(patch);
    };

    constexpr Index most_patches = 500'000;
    visit({});
    while (best.gap > reach && queue.top().lower_bound < 0.8 * best.gap && count_of(queue) < most_patches) {
        const Patch patch = queue.top();
        queue.pop();
        const Outline::Box &box = outline.boxes()[patch.box];
        for (const double side : {-1, 1}) {
            Patch half = patch;
            if (patch.around > patch.along) {
                half.half_theta /= 2;
                half.theta += side * half.half_theta;
            } else if (box.is_leaf()) {
                half.half_u /= 2;
                half.u += side * half.half_u;
            } else {
                half.box = side < 0 ? patch.box + 1 : box.second_child;
            }
            visit(half);
        }
    }
    return {best.gap <= reach ? 0 : std::max(queue.top().lower_bound, best.gap / 2), best.place};
}

}  // namespace axibie
