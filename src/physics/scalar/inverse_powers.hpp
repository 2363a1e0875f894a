// Laplace's layer kernels as inverse powers of R, which the Helmholtz kernels also start from.
#pragma once

#include "kernels/legendre.hpp"
#include "physics/scalar/heading.hpp"

namespace axibie {

// The real or the imaginary part of Terms.
struct RealTerms {
    double single = 0, dipole = 0, adjoint = 0, hypersingular = 0;

    void add(const RealTerms &other) {
        single += other.single;
        dipole += other.dipole;
        adjoint += other.adjoint;
        hypersingular += other.hypersingular;
    }
    bool operator==(const RealTerms &) const = default;
};

// Part 0 or 1 of a multiple of some terms.
inline RealTerms part_of(const Terms &terms, Complex factor, Index part) {
    const auto of = [&](Complex x) {
        return part == 0 ? x.real() * factor.real() - x.imag() * factor.imag()
                         : x.real() * factor.imag() + x.imag() * factor.real();
    };
    return {of(terms.single), of(terms.dipole), of(terms.adjoint), of(terms.hypersingular)};
}

// What multiplies the single layer at each pair.
inline const Lanes &single_factors(const Layers &layers, const RingPairs &pairs) {
    return layers.bodies[pairs.source_body].evened ? pairs.source_evenness : all_ones;
}

// Further terms at some pairs: first derivatives, and a multiple of x y / (4 pi R^3) with x and y each normal times
// x - y. That lacks n_x,r n_y,r (1 - cos theta) / (8 pi R), which is no sum of inverse powers.
struct SplitTerms {
    const Lanes &where;  // 1 or 0
    RealTerms derivatives;
    double steep;
};

// Writes one plane of values. `split` may be null.
void write_laplace_modes(const LegendreTable &table, const RingPairs &pairs, Direction direction,
                         const RealTerms &terms, const Lanes &single_factors, const SplitTerms *split, Index modes,
                         Buffer<double> &scratch, double *plane);

}  // namespace axibie
