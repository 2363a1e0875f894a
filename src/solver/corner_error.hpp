// The panel at a corner never resolves the density, which goes as s^exponent. Its error reaches a distance d only
// through the dual singular function, so it falls as (h / d)^exponent, and halving the panel gains twice the exponent.
#pragma once

#include "geometry/panel.hpp"

namespace axibie {

// Grading aims to meet the tolerance this close to a corner, as a fraction of the curve's size,
inline constexpr double corner_aim = 1e-5;
// and a solve warns if it is not met at this distance. In between, evaluation warns of the targets that fall short.
inline constexpr double corner_promise = 1e-2;

// What part of a corner panel's error is felt at a distance. Its nodes reach to 1 / order^2 of its length.
// A tip's error spreads in three dimensions, and falls at least as fast as a charge's field.
inline double corner_reach(const Joint &joint, double length, Index order, double distance) {
    return std::min(1.0,
                    std::pow(4 * length / (square(real(order)) * distance), joint.on_axis() ? 1 : joint.exponent()));
}

inline int levels_to_gain(double factor, double exponent) {
    return static_cast<int>(std::clamp(std::ceil(std::log2(factor) / exponent), 0.0, 60.0));
}

}  // namespace axibie
