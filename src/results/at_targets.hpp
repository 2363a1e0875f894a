// Results at points of space.
#pragma once

#include "results/solution.hpp"

namespace axibie {

// One of the physics' fields, and where it goes: values(parts, components, targets, loads).
struct FieldOutput {
    Index field;
    double *values;
    bool is_scattered = false;  // without the sources in each target's own region
};

// A target outside the domain gives NaN, unless it is within `surface_margin` of a surface, to which it is then moved.
Warning at_targets(const Solution &solution, std::span<const double> targets, std::span<const FieldOutput> outputs,
                   double surface_margin, const Workers &workers);

struct LayerRequest {
    Index field = 0, medium = 0;
    std::span<const Pass> passes;  // consecutive
    Index left_out = -1;           // a group
};

// What the layers of one medium make at any points off the surfaces, in each load's own unit and without the sources.
std::vector<double> layers_at(const Solution &solution, const LayerRequest &request, std::span<const Vector> points,
                              const Workers &workers);

}  // namespace axibie
