// From the data of a direct formulation to the right-hand sides of its rows.
#pragma once

#include "nystrom/equation.hpp"
#include "nystrom/source_tree.hpp"
#include "problems/formulation.hpp"
#include "support/workers.hpp"

namespace axibie {

// For the bodies of one axis: what the unknowns must make in each row, once the given layers there have made their
// part.
Spectrum right_hand_sides(const Equation &equation, const SourceTree &tree, const Formulation &formulation,
                          std::span<const Index> bodies, const Spectrum &data, const Workers &workers);

// Adds a multiple of a component of `from`, times the taper, on one of the grid's bodies.
void add_tapered(const Equation &equation, Index body, Spectrum &to, Index row, Complex factor, const Spectrum &from,
                 Index component);

}  // namespace axibie
