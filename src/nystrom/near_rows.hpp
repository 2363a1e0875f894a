// The entries of a node's row on a near panel.
//
// Between the two innermost panels of a corner, collocation does not conserve flux: the singular density leaks a charge
// of h^exponent. There the rows of a flux equation are averages against each node's Lagrange polynomial, the adjoint of
// the double layer's entries, and the error falls to h^(2 exponent).
#pragma once

#include "nystrom/equation.hpp"
#include "nystrom/integrator.hpp"

namespace axibie {

class NearRows {
  public:
    NearRows(const Equation &equation, Integrator &integrator)
        : equation_(equation), grid_(*equation.grid), integrator_(integrator) {}

    // Lasts until the next use of this or of the integrator.
    KernelValues row(Index node, Index panel);

  private:
    KernelValues damped_row(Index node);
    void average_block(Index own, Index other);

    const Equation &equation_;
    const Grid &grid_;
    Integrator &integrator_;
    std::pair<Index, Index> averaged_{no_panel, no_panel};
    Buffer<double> block_;  // a row's values for each node of the averaged panel
};

}  // namespace axibie
