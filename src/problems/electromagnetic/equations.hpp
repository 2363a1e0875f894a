// The equations of a maxwell model. The densities are the fields on the faces, and each row says that a sum of the
// media's fields vanishes behind them. physics/maxwell/components.hpp says what the layers and the traces are.
#pragma once

#include "problems/model/layout.hpp"

namespace axibie {

// It replaces the coefficients with the media's admittances.
void add_electromagnetic_equations(const Layout &layout, double vacuum_wavenumber, Formulation &formulation);

}  // namespace axibie
