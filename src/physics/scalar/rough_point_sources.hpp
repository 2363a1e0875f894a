// The static fields of point charges and dipoles in single precision, which has twice the lanes.
#pragma once

#include "physics/point_sum.hpp"

namespace axibie {

bool is_rough_and_static(const PointSum &sum);
void add_rough_point_fields(const PointSum &sum);

}  // namespace axibie
