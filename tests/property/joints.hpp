// The edges, tips, rims and jumps in curvature of the bodies, found without the library.
#pragma once

#include "cases.hpp"

namespace property {

struct Joint {
    Point place;
    // The outside fills the wedge that starts at the angle `first` from the r direction and opens counterclockwise.
    double first = 0, opening = 0;
};

std::vector<Joint> joints_of(const Shape &shape);

struct NearestJoint {
    int number = -1;             // counted through all the bodies; -1 if they are smooth
    double distance = INFINITY;  // over the size of its curve
};

std::vector<NearestJoint> nearest_joints(const Case &c, const std::vector<Vector> &places);

}  // namespace property
