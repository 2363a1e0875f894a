// A profile placed in space, and how near two such bodies come.
#pragma once

#include <memory>

#include "geometry/profile.hpp"
#include "geometry/space.hpp"

namespace axibie {

struct Body {
    std::shared_ptr<const Profile> profile;
    Frame frame;

    [[nodiscard]] Vector centre() const { return frame.place({0, profile->centre}, 1); }
    [[nodiscard]] bool contains(Vector point) const { return profile->contains(frame.ring_of(point)); }
    [[nodiscard]] Vector any_point() const {
        return frame.place(profile->outline.panels().front().position(0).value(), 1);
    }
};

// Between the bounding spheres; negative if they overlap.
inline double sphere_gap(const Body &a, const Body &b) {
    return norm(a.centre() - b.centre()) - a.profile->radius - b.profile->radius;
}

struct Approach {
    double gap = 0;  // at most the least distance between the surfaces, and within about a fifth of it
    Vector place;
};

// For bodies on any axes. The search stops with a gap of 0 on finding the surfaces within `reach`.
Approach closest_approach(const Body &a, const Body &b, double reach);

}  // namespace axibie
