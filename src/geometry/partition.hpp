// How named surfaces, and perhaps a plane, divide space into regions.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "geometry/body.hpp"
#include "geometry/box_tree.hpp"

namespace axibie {

namespace section {
class Section;
struct Effort;
}  // namespace section

struct NamedSurface {
    std::string name;
    Body body;
};

struct NamedPlane {
    std::string name;
    double z = 0;
};

// A run of one curve that no other curve meets, except at its ends. So it has one region on each side.
struct Wall {
    enum class Level { above, in_plane, below };
    static constexpr Index of_plane = -1;

    Body body;
    Index surface = 0;  // among those given, or of_plane
    // As in Placement: its own z is mirrored if `flip`, and then shifted, to give its axis's.
    Index axis = 0;
    bool flip = false;
    double shift = 0;
    std::array<Index, 2> regions{};  // behind its normal, and in front of it
    Level level = Level::above;
};

class Partition {
  public:
    static constexpr Index unbounded = 0;            // with a plane, the one above it
    static constexpr Index beneath = 1;              // the unbounded region below a plane; without one it has no wall
    static constexpr Index most_surfaces = 100'000;  // section/limits.hpp has the limits on the work

    struct Axis {
        Frame frame;
        std::optional<double> plane;  // its z along this axis, if the axis is at right angles to it
    };

    // `earlier` lends the walls of each axis whose curves lie on it as they did.
    Partition(std::span<const NamedSurface> surfaces, const std::optional<NamedPlane> &plane,
              const Partition *earlier = nullptr);

    [[nodiscard]] const std::vector<Axis> &axes() const { return axes_; }
    [[nodiscard]] const std::vector<Wall> &walls() const { return walls_; }
    [[nodiscard]] Index regions() const { return count_of(regions_); }
    [[nodiscard]] bool is_below_plane(Index region) const { return regions_[region].below_plane; }
    // Whether some of the plane, where no surface replaces it, bounds a region from below.
    [[nodiscard]] bool stands_on_plane(Index region) const { return regions_[region].on_plane; }

    struct Location {
        Index region = unbounded;
        // The surface, or Wall::of_plane, that the point lies on to within the rounding that joins ends.
        std::optional<Index> on_surface;
    };
    [[nodiscard]] Location locate(Vector point) const;

  private:
    struct Assembly {
        std::vector<Index> surfaces;
        std::shared_ptr<const section::Section> section;
    };
    struct Region {
        bool below_plane = false, on_plane = false;
    };
    // A region is the part of space on one side of the plane that is in these bounded cells and no others.
    struct Address {
        bool below_plane = false;
        std::vector<std::pair<Index, Index>> cells;  // each after its axis, in order
        bool operator<(const Address &other) const {
            return below_plane != other.below_plane ? other.below_plane : cells < other.cells;
        }
    };

    void cut_axes(std::span<const NamedSurface> surfaces, const std::optional<NamedPlane> &plane,
                  const Partition *earlier, section::Effort &effort);
    void add_walls(std::span<const NamedSurface> surfaces, const std::optional<NamedPlane> &plane,
                   section::Effort &effort);
    std::array<Index, 2> regions_beside(const Wall &wall, Index index, section::Effort &effort);
    void find_regions_on_plane(section::Effort &effort);
    // Whether z falls along the axis.
    [[nodiscard]] bool points_down(Index axis) const { return axes_[axis].frame.axis.z < 0; }
    // Calls visit(axis, the point in its coordinates) for each axis whose surfaces' bounds hold the point.
    template <class Visit>
    void visit_axes_near(Vector point, const Visit &visit) const;
    [[nodiscard]] Address address_of(Vector point, bool below_plane, Index skipped_axis, section::Effort &effort) const;
    Index region_at(Address address, Index axis, Index cell);

    std::optional<double> plane_;
    double plane_tolerance_ = 0;
    double farthest_origin_ = 0;
    std::vector<Axis> axes_;
    std::vector<Assembly> assemblies_;  // by axis
    BoxTree<3> assembly_tree_;
    std::vector<Wall> walls_;
    std::vector<Region> regions_;
    std::map<Address, Index> addresses_;
};

}  // namespace axibie
