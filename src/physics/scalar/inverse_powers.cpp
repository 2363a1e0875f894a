// With c = 1 - cos theta, n_y . (x - y) = source_dot - source_nr r c and n_x . (x - y) = target_dot + target_nr r' c.
#include "physics/scalar/inverse_powers.hpp"

#include "physics/scalar/hypersingular.hpp"
#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/scalar/inverse_powers.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {

using namespace simd;

void find_powers(const RingPairs &p, Direction direction, const RealTerms &terms, const Lanes &single_factors,
                 const SplitTerms *split, InversePowers &powers) {
    const Heading along = heading(p, direction);
    for (Index i = 0; i < p.count; i += lanes) {
        const auto used = hn::FirstN(tag, static_cast<std::size_t>(p.count - i));
        const Vec r = load(&p.r[i]);
        if (direction == Direction::azimuthal) {
            store(hn::IfThenElseZero(used, all(terms.adjoint) / r), &powers.inverse[i]);
            store(all(0), &powers.cubed[i]);
            store(all(0), &powers.versine[i]);
            continue;
        }
        const Vec source_r = load(&p.source_r[i]), y = load(&p.source_dot[i]), source_nr = load(&p.source_nr[i]);
        Vec dipole = all(terms.dipole), adjoint = all(terms.adjoint), cubed = all(0), versine = all(0);
        if (split != nullptr) {
            const Vec where = load(&split->where[i]), steep = where * all(split->steep);
            dipole = hn::MulAdd(where, all(split->derivatives.dipole), dipole);
            adjoint = hn::MulAdd(where, all(split->derivatives.adjoint), adjoint);
            // Using 2 r r' c^2 / R^3 = c / R - d^2 c / R^3
            const Vec x = load(&p.target_dot[i]), target_nr = load(&p.target_nr[i]), dr = load(&p.dr[i]),
                      dz = load(&p.dz[i]);
            cubed = steep * x * y;
            versine = steep * (y * target_nr * source_r - x * source_nr * r +
                               all(0.5) * target_nr * source_nr * hn::MulAdd(dr, dr, dz * dz));
        }
        cubed += dipole * y - adjoint * load(&along.dot[i]);
        versine -= dipole * source_nr * r + adjoint * load(&along.radial[i]) * source_r;
        store(hn::IfThenElseZero(used, all(terms.single) * load(&single_factors[i])), &powers.inverse[i]);
        store(hn::IfThenElseZero(used, cubed), &powers.cubed[i]);
        store(hn::IfThenElseZero(used, versine), &powers.versine[i]);
    }
}

void multiply_by_mode(Index pairs, Index modes, double *plane) {
    for (Index n = 0; n < modes; ++n, plane += batch_size) {
        for (Index i = 0; i < pairs; i += lanes) store(all(real(n)) * load(plane + i), plane + i);
    }
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(find_powers);
HWY_EXPORT(multiply_by_mode);

void write_laplace_modes(const LegendreTable &table, const RingPairs &pairs, Direction direction,
                         const RealTerms &terms, const Lanes &single_factors, const SplitTerms *split, Index modes,
                         Buffer<double> &scratch, double *plane) {
    InversePowers powers;
    HWY_DYNAMIC_DISPATCH(find_powers)(pairs, direction, terms, single_factors, split, powers);
    table.combine(powers, modes, plane);
    if (direction == Direction::azimuthal) HWY_DYNAMIC_DISPATCH(multiply_by_mode)(pairs.count, modes, plane);
    if (terms.hypersingular != 0) add_hypersingular(table, pairs, terms.hypersingular, modes, scratch, plane);
}

}  // namespace axibie
#endif
