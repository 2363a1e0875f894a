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

// Adds a multiple of d2G/dn_x dn_y = (n_x . n_y / R^3 - 3 x y / R^5) / (4 pi) to a plane. The factors x and y are each
// a constant plus a multiple of R^2, and Legendre's equation gives the modes of 1 / R^5 from those of 1 / R and 1 /
// R^3.
inline void add_hypersingular(const LegendreTable &table, const RingPairs &pairs, double factor, Index modes,
                              Buffer<double> &scratch, double *plane) {
    InversePowers plain, times_n_squared;
    for (Index i = 0; i < pairs.count; ++i) {
        const double product = pairs.r[i] * pairs.source_r[i], distance2 = square(pairs.dr[i]) + square(pairs.dz[i]);
        const double x_rate = pairs.target_nr[i] / (2 * pairs.r[i]),
                     y_rate = -pairs.source_nr[i] / (2 * pairs.source_r[i]);
        const double x = pairs.target_dot[i] - x_rate * distance2, y = pairs.source_dot[i] - y_rate * distance2;
        const double fifth = -4 * factor * x * y / (distance2 * (distance2 + 4 * product));
        const double radial = pairs.target_nr[i] * pairs.source_nr[i];
        times_n_squared.inverse[i] = fifth;
        plain.inverse[i] = -fifth / 4 - 3 * factor * x_rate * y_rate;
        plain.cubed[i] = fifth * (distance2 + 2 * product) +
                         factor * (radial + pairs.target_nz[i] * pairs.source_nz[i] - 3 * (x * y_rate + y * x_rate));
        plain.versine[i] = -factor * radial;
    }
    double *first = scratch.at_least(2 * modes * batch_size), *second = first + modes * batch_size;
    table.combine(plain, modes, first);
    table.combine(times_n_squared, modes, second);
    for (Index n = 0; n < modes; ++n) {
        for (Index k = n * batch_size; k < n * batch_size + pairs.count; ++k)
            plane[k] += first[k] + real(n * n) * second[k];
    }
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
