// The geometry of DXF's entities.
#pragma once

#include "curves/piece.hpp"
#include "drawing/groups.hpp"

namespace cli::dxf {

struct Entity {
    Record record;
    std::vector<Record> vertices{};  // of a POLYLINE
};

bool is_curve(const Entity &entity);
// In the plane of x and y. Throws for a curve that does not lie parallel to that.
Chain pieces_of(const Entity &curve);
// From an entity's own coordinates to the drawing's, which differ for one that was mirrored.
Affine own_plane(const Record &record);

}  // namespace cli::dxf
