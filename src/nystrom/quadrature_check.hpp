// For a kernel of unknown form: whether the panels resolve it, by comparing the usual quadrature with a finer one.
#pragma once

#include "nystrom/equation.hpp"
#include "support/workers.hpp"

namespace axibie {

// By panel, relative to the size of the equation's terms.
std::vector<double> quadrature_errors_of(const Equation &equation, const Workers &workers);

}  // namespace axibie
