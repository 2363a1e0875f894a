// All the bodies of a problem: which share an axis, which lie inside which, and which are close.
#pragma once

#include <vector>

#include <span>
#include <string>
#include "geometry/body.hpp"
#include "geometry/spacing.hpp"

namespace axibie {

// A group: the bodies on one axis, which are solved together and directly.
struct CoaxialGroup {
    Frame frame;
    std::vector<Index> bodies;
};

struct Placement {
    Index group = 0;
    bool flip = false;  // the body's z runs against its group's
    double shift = 0;   // where its origin lies along the group's axis
    std::vector<Index> enclosing;

    struct Neighbour {
        Index body;
        Approach approach;
    };
    std::vector<Neighbour> neighbours;  // on other axes, and within a few radii
    std::vector<Index> crossed;         // on other axes, and in fields of their own
};

// A body whose axis is known already, and which may meet others on that axis.
struct PlacedBody {
    Body body;
    Index group = 0;
    bool flip = false;
    double shift = 0;
    std::string label;      // for messages, like: surface "wire"
    bool is_image = false;  // in a plane; it may cross the bodies that lie below the plane
    bool is_below = false;
};

class Scene {
  public:
    static constexpr Index most_bodies = 10'000;

    Scene() = default;
    // Refuses bodies on different axes that touch.
    Scene(std::span<const Frame> axes, std::span<const PlacedBody> bodies);

    // Refuses a body that touches another, and then changes nothing.
    void add(const Body &body);

    [[nodiscard]] const std::vector<Body> &bodies() const { return bodies_; }
    [[nodiscard]] const std::vector<Placement> &placements() const { return placements_; }
    [[nodiscard]] const std::vector<CoaxialGroup> &groups() const { return groups_; }
    [[nodiscard]] const Profile &profile(Index body) const { return *bodies_[body].profile; }
    // How many solids a body lies inside.
    [[nodiscard]] Index depth(Index body) const { return count_of(placements_[body].enclosing); }
    // Whether two bodies of one axis have an end in common.
    [[nodiscard]] bool meet(Index first, Index second) const;
    [[nodiscard]] std::vector<Spacing> spacing() const;

  private:
    [[nodiscard]] Placement place_on_an_axis(const Body &body) const;
    void keep_apart(const Body &body, Placement &placement, Index other) const;
    void keep_apart(std::span<const PlacedBody> bodies, Index first, Index second);

    std::vector<Body> bodies_;
    std::vector<Placement> placements_;
    std::vector<CoaxialGroup> groups_;
};

}  // namespace axibie
