// The errors of quadrature that owe nothing to the data.
#pragma once

#include "nystrom/equation.hpp"
#include "support/workers.hpp"

namespace axibie {

// The Legendre coefficient of this degree of exp(i phase u) is about this, while it is small.
double wave_coefficient(double phase, Index degree);

// The error that Gauss quadrature on a panel owes to its shape and to the wave along it.
double quadrature_error(const Panel &panel, Index order, double wavenumber);

// For a kernel of unknown form, by comparing the usual quadrature with a finer one.
// By panel, relative to the size of the equation's terms.
std::vector<double> quadrature_errors_of(const Equation &equation, const Workers &workers);

}  // namespace axibie
