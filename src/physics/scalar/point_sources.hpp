// The fields of point charges and dipoles under G = exp(ikR) / (4 pi R).
#pragma once

#include "physics/point_sum.hpp"

namespace axibie {

void add_scalar_point_fields(const PointSum &sum);

}  // namespace axibie
