// How far bodies are from each other, without their shapes.
#pragma once

#include <vector>

#include "geometry/space.hpp"

namespace axibie {

struct Spacing {
    struct Neighbour {
        Index body;
        double gap;
    };

    Vector centre;  // of a sphere that holds the body
    double radius = 0;
    std::vector<Neighbour> neighbours;  // on other axes, and so near that the spheres say too little
};

}  // namespace axibie
