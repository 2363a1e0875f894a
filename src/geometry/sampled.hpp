// A caller's curve function, sampled to rounding so that it need not be kept.
#pragma once

#include <functional>
#include <vector>

#include "geometry/segment.hpp"

namespace axibie {

struct CurveSample {
    Point position, derivative;
};

// One segment, or several if the function has kinks.
std::vector<SegmentPtr> sample_curve(const std::function<CurveSample(double)> &function, double t0, double t1);

}  // namespace axibie
