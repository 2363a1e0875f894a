// Vector fields by the modes of their components.
#pragma once

#include "spectra/spectrum.hpp"

namespace axibie {

// ring_angle(j, count) for each j.
std::vector<Complex> ring_angles(Index count);

// Turns two components from r and theta to x and y of the grid's frame for a `sense` of 1, and back for -1. The result
// has one mode more than the components had, and loses it if the spectrum has no room.
void rotate_components(Spectrum &values, Index first, Index second, double sense);

// Takes the coefficients (a, b) of one component to (b, -a) for a `sense` of 1, and back for -1.
void twist(Spectrum &values, Index component, double sense);

// Adds a multiple of (1 / r) d/dtheta of one component to another. `nodes` are the spectrum's.
void add_azimuthal_derivative(Spectrum &values, Index to, double factor, Index from, std::span<const Node> nodes);

}  // namespace axibie
