// Laplace's layer kernels as inverse powers of R, which the Helmholtz kernels also start from.
#pragma once

#include "kernels/legendre.hpp"
#include "physics/scalar/heading.hpp"

namespace axibie {

// Adds single G + dipole dG/dn_y + adjoint dG/dn_x at pair i. With c = 1 - cos theta,
// n_y . (x - y) = source_dot - source_nr r c and n_x . (x - y) = target_dot + target_nr r' c.
inline void add_laplace_terms(const RingPairs &pairs, Index i, Direction direction, double single, double dipole,
                              double adjoint, InversePowers &powers) {
    const Heading along = heading(pairs, i, direction);
    powers.inverse[i] += single;
    powers.cubed[i] += dipole * pairs.source_dot[i] - adjoint * along.dot;
    powers.versine[i] -= dipole * pairs.source_nr[i] * pairs.r[i] + adjoint * along.radial * pairs.source_r[i];
}

// An azimuthal row has the further factor n.
inline void write_modes(const LegendreTable &table, const InversePowers &powers, Direction direction, Index pairs,
                        Index modes, double *plane) {
    table.combine(powers, modes, plane);
    if (direction != Direction::azimuthal) return;
    for (Index n = 0; n < modes; ++n) {
        for (Index i = 0; i < pairs; ++i) plane[n * batch_size + i] *= real(n);
    }
}

}  // namespace axibie
