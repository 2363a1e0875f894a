// The grid that the geometry, the wavenumber and the tolerance ask for, before any data are seen.
#pragma once

#include "solver/definition.hpp"
#include "solver/discretization.hpp"

namespace axibie {

Index chosen_order(const Definition &definition);

// At least so many, known without making them.
double least_panels(const Definition &definition, Index body);

// What the neighbours of a stack induce on it, whatever the data; and what it has before any refinement.
Index least_angles(const Definition &definition, const Stack &stack);
double first_angles(const Definition &definition, const Stack &stack);

// The error that Gauss quadrature on a panel owes to its shape and to the wave along it.
double quadrature_error(const Panel &panel, Index order, double wavenumber);

Discretization first_grid(const Definition &definition);

}  // namespace axibie
