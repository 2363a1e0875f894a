// What a solution looks like from far away.
#pragma once

#include "results/solution.hpp"

namespace axibie {

void require_far_field(const Basis &basis);
// patterns(parts, directions, loads). A direction into the plane gives NaN.
Warning far_field(const Solution &solution, std::span<const double> directions, double *patterns,
                  const Workers &workers);

// Of the layers on some bodies, and on the images if `with_images`: values(parts, 3, loads).
void require_dipole(const Basis &basis);
std::vector<double> dipole(const Solution &solution, std::span<const Index> bodies, bool with_images);

// One real number for each load, which must be one plane wave and nothing else.
void require_cross_sections(const Solution &solution);
std::vector<double> scattering(const Solution &solution, const Workers &workers);
Warning extinction(const Solution &solution, const Workers &workers, std::vector<double> &values);

}  // namespace axibie
