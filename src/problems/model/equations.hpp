// The direct formulation of a scalar model. With n into the field and q = du/dn, Green's identity writes a medium's
// field as that of its sources plus D[u] - S[q] over its faces, and says that this sum vanishes behind them.
#pragma once

#include "problems/model/absorbers.hpp"

namespace axibie {

// Fills the unknowns, the given columns and the bodies, but not their images.
void add_equations(const Layout &layout, std::span<const Absorber> absorbers, Formulation &formulation);

// Of an absorber that has a patch to itself.
BodyFormulation patch_equations(const Layout &layout, const Absorber &absorber, const Formulation &formulation);

}  // namespace axibie
