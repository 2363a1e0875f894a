// Close to a corner a scalar field is planar and static, and goes as distance^exponent in each wedge of material.
#pragma once

#include <array>
#include <optional>
#include <vector>
#include "support/numbers.hpp"

namespace axibie {

struct Wedge {
    double angle = 0;
    Complex coefficient = 1, permeability = 1;
};

// Wedges that meet at interfaces, from one wall to another or all the way round.
struct WedgeRun {
    std::vector<Wedge> wedges;
    bool is_closed = false;
    std::array<bool, 2> field_vanishes{};  // on the first and the last wall; otherwise the flux does
};

// Beyond this the field is as smooth as the curvature of the corner's ring lets it be.
inline constexpr double smooth_exponent = 2;

// An exponent this close to a whole number is one. It is what Newton's method leaves of a double root.
inline constexpr double whole_exponent = 1e-6;

// The one with the least real part, which is positive, or smooth_exponent if that is less. There is none if the field
// swings ever faster towards the corner, as distance^(it), and so has no finite energy.
std::optional<Complex> least_exponent(const WedgeRun &run);

using ExponentRule = std::optional<Complex> (*)(const WedgeRun &run);

}  // namespace axibie
