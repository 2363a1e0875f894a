// The direct formulation of a scalar model. With n into the field and q = du/dn, Green's identity writes a medium's
// field as that of its sources plus D[u] - S[q] over its faces, and says that this sum vanishes behind them.
#pragma once

#include "problems/model/layout.hpp"

namespace axibie {

// Fills the unknowns, the given columns and the bodies, but not their images.
void add_equations(const Layout &layout, Formulation &formulation);

}  // namespace axibie
