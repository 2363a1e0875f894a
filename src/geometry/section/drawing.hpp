// The curves of one axis, in its coordinates, before they are cut.
#pragma once

#include <compare>
#include <optional>
#include <string_view>

#include "geometry/body.hpp"
#include "geometry/box_tree.hpp"
#include "support/error.hpp"

namespace axibie::section {

// A profile whose z is mirrored if `flip`, and then shifted.
struct PlacedProfile {
    std::shared_ptr<const Profile> profile;
    bool flip = false;
    double shift = 0;

    [[nodiscard]] Point placed(Point own) const { return {own.r, (flip ? -own.z : own.z) + shift}; }
    [[nodiscard]] Bounds extent() const;
    // The size of the surface, which for a thin ring is its radius.
    [[nodiscard]] double scale() const { return std::max(profile->chain.size, profile->extent.high.r); }
    // What comes this close to the curve is meant to meet it.
    [[nodiscard]] double tolerance() const;
};

struct Spot {
    Index panel = 0;
    double u = 0;
    auto operator<=>(const Spot &) const = default;  // NOLINT(modernize-use-nullptr): it means the implied 0
};

// In tolerances: places nearer than this along a curve are one, so that no piece is too short for a chain.
inline constexpr double sliver = 4;

class Trace {
  public:
    static constexpr Index no_joint = -1;

    Trace(const PlacedProfile &curve, std::string_view its_name);

    [[nodiscard]] const Chain &chain() const { return source.profile->chain; }
    [[nodiscard]] const std::vector<Panel> &panels() const { return outline_->panels(); }
    [[nodiscard]] static Spot start() { return {0, -1}; }
    [[nodiscard]] Spot end() const { return {count_of(panels()) - 1, 1}; }
    [[nodiscard]] Point position(Spot spot) const { return panels()[spot.panel].position(spot.u).value(); }
    [[nodiscard]] Point tangent(Spot spot) const { return unit(panels()[spot.panel].velocity(spot.u)); }
    [[nodiscard]] double curvature(Spot spot) const;
    [[nodiscard]] Anchor nearest(Point point) const { return outline_->nearest(point); }
    // The nearest spot to a point that can be reached from this one without passing a corner.
    [[nodiscard]] Spot foot_near(Spot spot, Point point) const;
    [[nodiscard]] Index joint_at(Spot spot) const;
    // Or a free end.
    [[nodiscard]] bool is_corner(Spot spot) const;
    // The joint within this distance along the curve, if there is one.
    [[nodiscard]] std::optional<Spot> joint_near(Spot spot, double distance) const;
    // The length forward, through a loop's start if need be. Exact in the limit of short ones.
    [[nodiscard]] double path(Spot from, Spot to) const;
    // To first order in the distance. It stops at a free end.
    [[nodiscard]] Spot advanced(Spot spot, double distance) const;

    PlacedProfile source;
    std::string_view name;
    double scale, tolerance;
    bool is_plane = false;

  private:
    std::shared_ptr<const Outline> outline_;
    std::vector<double> lengths_;  // before each panel
};

struct Drawing {
    // Makes the first trace a line in the plane that reaches well beyond all the others. Its tolerance is theirs.
    void add_plane(double z, std::string_view name);

    Frame frame;  // for messages
    std::optional<double> plane;
    std::vector<Trace> traces;
};

// A fault that joining within the tolerance has made, and that another tolerance may avoid.
class AmbiguousDetail : public Error {
  public:
    explicit AmbiguousDetail(const std::string &message) : Error(AXIBIE_ERROR_GEOMETRY, message) {}
};

std::string overlap_message(std::string_view first, std::string_view second, Vector place);
[[noreturn]] void refuse_detail(std::string_view name, Vector place);

inline BoxTree<2>::Box box_of(const Bounds &bounds, double margin) {
    return {{bounds.low.r - margin, bounds.low.z - margin}, {bounds.high.r + margin, bounds.high.z + margin}};
}

}  // namespace axibie::section
