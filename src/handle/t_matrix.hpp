// What a maxwell model does to every incident wave. These run it with loads of their own, and leave the caller's alone.
#pragma once

#include "handle/solver.hpp"

namespace axibie {

// The degree of the spherical waves about the origin at which the scattered field meets the tolerance.
Index t_matrix_degree(Solver &solver);

// Writes T(scattered, incident), column by column, once all has gone well.
Warning t_matrix(Solver &solver, Index degree, std::span<double> values);

// The extinction and the scattering, averaged over all directions and polarisations.
Warning average_cross_sections(Solver &solver, std::span<double, 2> values);

}  // namespace axibie
