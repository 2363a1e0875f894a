// The scattered field of a maxwell model as outgoing spherical waves; see physics/maxwell/spherical_waves.hpp.
#pragma once

#include "results/solution.hpp"

namespace axibie {

// Whether the angle about the z axis is that of the one grid, so that each order of the waves is one of its modes.
inline bool is_about_z(const Frame &frame) { return frame == Frame{{0, 0, frame.origin.z}}; }

// coefficients[(load * harmonics + harmonic) * 2 + kind], with the electric kind first. The unbounded medium has no
// loss.
std::vector<Complex> multipoles(const Solution &solution, Index degree, const Workers &workers);

}  // namespace axibie
