// Results at points of space, and at infinity.
#pragma once

#include "results/solution.hpp"

namespace axibie {

// One of the physics' fields, and where it goes: values(parts, components, targets, loads).
struct FieldOutput {
    Index field;
    double *values;
};

// A target outside the domain gives NaN, unless it is within `surface_margin` of a surface, to which it is then moved.
Warning at_targets(const Solution &solution, std::span<const double> targets, std::span<const FieldOutput> outputs,
                   double surface_margin, const Workers &workers);

void require_far_field(const Basis &basis);
// patterns(parts, directions, loads)
void far_field(const Solution &solution, std::span<const double> directions, double *patterns, const Workers &workers);

}  // namespace axibie
