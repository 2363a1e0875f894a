// The panel at a corner never resolves the density, which goes as s^exponent. Its error reaches a distance d only
// through the dual singular function, so it falls as (h / d)^exponent, and halving the panel gains twice the exponent.
// The constants are fitted to converged solutions on cylinders, wedges, cones and disks.
#pragma once

#include "geometry/panel.hpp"

namespace axibie {

// Grading aims to meet the tolerance this close to a corner, as a fraction of the curve's size,
inline constexpr double corner_aim = 1e-5;
// and a solve warns if it is not met at this distance. In between, evaluation warns of the targets that fall short.
inline constexpr double corner_promise = 1e-2;

inline constexpr int most_corner_levels = 60;

// For a tip, that of the cone and not of its wedge.
double least_exponent_at(const Joint &joint);

// The error of a corner panel before any data are seen, for data of size 1 that change over the length `scale`.
double corner_forecast(const Joint &joint, double length, Index order, double scale);

// How many times the error of a corner panel exceeds what the last coefficients of its values say.
double corner_crowding(bool is_flux, bool is_first_kind);

// How many times a very strong singularity exceeds what they say, as its power is nearly a constant.
double corner_hiding(const Joint &joint);

// What part of a corner panel's error is felt at a distance.
double corner_reach(const Joint &joint, double length, Index order, double distance);

// The same for any panel, at the distance that grading aims for. It is below 1 only for panels nearer than that.
double share_felt(const Chain &chain, const Panel &panel);

// From a place to the farther end of a panel.
double farther_end(const Panel &panel, Point place);

}  // namespace axibie
