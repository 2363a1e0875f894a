// The grid and the fields on it, as a VTK file.
#pragma once

#include "handle/solver.hpp"

namespace axibie {

// `density` may be null.
Warning write_surface(Solver &solver, const std::string &path, const double *density);

}  // namespace axibie
