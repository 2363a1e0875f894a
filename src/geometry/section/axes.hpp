// Which surfaces share an axis, and how they lie on it.
#pragma once

#include "geometry/partition.hpp"
#include "geometry/section/section.hpp"

namespace axibie::section {

// The surfaces of each axis, in the order in which they come.
std::vector<std::vector<Index>> group_by_axis(std::span<const NamedSurface> surfaces);

// On the axis of `frame`, which is its own.
PlacedProfile placed_on(const Frame &frame, const Body &body);

// The plane's z along an axis that is at right angles to it.
std::optional<double> height_of_plane(const Frame &frame, double plane_z);

// Holds all that the bounds sweep out about the axis.
BoxTree<3>::Box box_in_space(const Frame &frame, const Bounds &bounds);

}  // namespace axibie::section
