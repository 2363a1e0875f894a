// How far bodies are from each other, without their shapes.
#pragma once

#include <span>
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

// A lower bound of the distance between any two bodies, one from each list.
inline double least_gap(std::span<const Spacing> all, std::span<const Index> some, std::span<const Index> others) {
    double least = infinity;
    for (const Index i : some) {
        for (const Index j : others) {
            double gap = norm(all[i].centre - all[j].centre) - all[i].radius - all[j].radius;
            for (const Spacing::Neighbour &neighbour : all[i].neighbours) {
                if (neighbour.body == j) gap = neighbour.gap;
            }
            least = std::min(least, gap);
        }
    }
    return least;
}

}  // namespace axibie
