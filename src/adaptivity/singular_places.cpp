#include "adaptivity/singular_places.hpp"

#include <algorithm>

#include "adaptivity/corner_error.hpp"
#include "adaptivity/slope_error.hpp"

namespace axibie {

SingularPlaces::SingularPlaces(const Scene &scene, Index body, std::span<const Index> neighbours)
    : chain_(scene.profile(body).chain) {
    for (const Joint &joint : std::span(chain_.joints).subspan(chain_.loop ? 1 : 0)) {
        if (joint.is_corner() && joint.strength() > 0)
            places_.push_back({joint.place, joint.exponent(), joint.strength()});
    }
    const Frame &frame = scene.bodies()[body].frame;
    for (const Index other : neighbours) {
        const Chain &chain = scene.profile(other).chain;
        for (Index index = chain.loop ? 1 : 0; index < count_of(chain.joints); ++index) {
            const Joint &joint = chain.joints[index];
            if (!is_singular(chain, index) || (joint.is_corner() && joint.strength() == 0)) continue;
            const Point point = frame.ring_of(scene.bodies()[other].frame.place(joint.place, 1));
            const double from_ends =
                std::min(norm(point - chain_.joints.front().place), norm(point - chain_.joints.back().place));
            if (from_ends <= corner_aim * chain_.size) continue;
            places_.push_back(joint.is_corner() ? Place{point, joint.exponent(), joint.strength()}
                                                : Place{point, curvature_jump_exponent});
        }
    }
    std::ranges::stable_sort(places_, {}, [](const Place &place) { return place.point.z; });
}

std::vector<SingularPlaces::Place> SingularPlaces::near(const Panel &panel, double distance) const {
    std::vector<Place> found;
    if (places_.empty()) return found;
    const Bounds bounds = panel.bounds();
    auto place =
        std::ranges::partition_point(places_, [&](const Place &one) { return one.point.z < bounds.low.z - distance; });
    for (; place != places_.end() && place->point.z <= bounds.high.z + distance; ++place) {
        if (bounds.distance(place->point) <= distance && place->point != chain_.joints[panel.span.piece].place &&
            place->point != chain_.joints[panel.span.piece + 1].place)
            found.push_back(*place);
    }
    return found;
}

}  // namespace axibie
