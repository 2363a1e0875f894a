// The shapes that a case file draws itself: paths, splines and simple solids.
#pragma once

#include <vector>

#include "case/entry.hpp"
#include "curves/curve.hpp"

namespace cli {

const Words &shape_keys();
// Of an entry whose key is one of those. It may hold a list of shapes.
std::vector<Curve> read_shapes(const Entry &entry);

}  // namespace cli
