// Surfaces of revolution with fields on them, as legacy VTK files.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "support/numbers.hpp"

namespace axibie {

// Points come ring after ring, with the angle fastest. Consecutive rings are joined by quads, closed round the angle;
// loop also joins the last ring to the first. One or two angles enclose nothing, and are drawn as meridians.
struct SurfacePatch {
    Index first_point = 0, rings = 0, angles = 0;
    bool loop = false;
};

// values holds the components of each point together.
struct PointField {
    std::string name;
    int components = 1;
    std::vector<double> values;
};

// A failed write leaves an existing file whole.
void write_vtk(const std::string &path, std::span<const double> xyz, std::span<const SurfacePatch> patches,
               std::span<const PointField> fields);

}  // namespace axibie
