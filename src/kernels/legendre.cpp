// The recurrence runs on differences, E_n = E_(n-1) + 2 (n - 1) delta Q_(n-1) and Q_n = Q_(n-1) + E_n / (n - 1/2),
// so it never forms 1 + delta. SIMD goes across pairs.
#include "kernels/legendre.hpp"

#include "kernels/elliptic_series.hpp"
#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/legendre.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

constexpr Index row_size = 2 * batch_size;

// Each step waits for the last, so the even and the odd powers go side by side.
HWY_INLINE Vec complete_integral(const EllipticSeries &series, Vec x, Vec log_x) {
    const auto term = [&](Index j) HWY_ATTR { return hn::NegMulAdd(all(series[j][1]), log_x, all(series[j][0])); };
    const Index last = count_of(series) - 1;
    Vec odd = term(last), even = term(last - 1);
    for (Index j = last - 2; j > 0; j -= 2) {
        odd = hn::MulAdd(odd, x * x, term(j));
        even = hn::MulAdd(even, x * x, term(j - 1));
    }
    return hn::MulAdd(odd, x, even);
}

// Miller's algorithm. A lane is zero until n meets its start, so none overflows.
void run_backward(LegendreTable::State &state, const Lanes &start, Index parts, Index live) {
    double *top = state.rows.data() + (live - 1) * row_size;
    for (Index i = 0; i < parts; i += 2 * lanes) {
        const Vec delta0 = load(&state.delta[i]), delta1 = load(&state.delta[i + lanes]);
        const Vec start0 = load(&start[i]), start1 = load(&start[i + lanes]);
        Vec q0 = all(0), q1 = q0, e0 = q0, e1 = q0;
        for (auto n = static_cast<Index>(largest(hn::Max(start0, start1))); n >= live; --n) {
            const Vec degree = all(real(n)), inverse = all(1 / (real(n) - 0.5)), factor = all(2 * real(n - 1));
            q0 = hn::NegMulAdd(e0, inverse, q0) + hn::IfThenElseZero(start0 == degree, all(1));
            q1 = hn::NegMulAdd(e1, inverse, q1) + hn::IfThenElseZero(start1 == degree, all(1));
            e0 = hn::NegMulAdd(factor * delta0, q0, e0);
            e1 = hn::NegMulAdd(factor * delta1, q1, e1);
        }
        store(q0, top + i);
        store(q1, top + i + lanes);
        store(e0, top + batch_size + i);
        store(e1, top + batch_size + i + lanes);
    }
    for (Index n = live - 1; n > 0; --n) {
        const Vec degree = all(real(n)), inverse = all(1 / (real(n) - 0.5)), factor = all(2 * real(n - 1));
        double *row = state.rows.data() + (n - 1) * row_size;
        for (Index i = 0; i < parts; i += lanes) {
            const Vec e = load(row + row_size + batch_size + i);
            const Vec q =
                hn::IfThenElse(load(&start[i]) == degree, all(1), hn::NegMulAdd(e, inverse, load(row + row_size + i)));
            store(q, row + i);
            store(hn::NegMulAdd(factor * load(&state.delta[i]), q, e), row + batch_size + i);
        }
    }
}

// Adds the lanes of two vectors that run forward, from Q_0 and E_0, to rows whose other lanes may be filled.
void run_forward(LegendreTable::State &state, const Lanes &first_q, const Lanes &first_e, Index i, Index live,
                 bool add) {
    const Vec delta0 = load(&state.delta[i]), delta1 = load(&state.delta[i + lanes]);
    Vec q0 = load(&first_q[i]), q1 = load(&first_q[i + lanes]), e0 = load(&first_e[i]), e1 = load(&first_e[i + lanes]);
    double *row = state.rows.data() + i;
    for (Index n = 0; n < live; ++n, row += row_size) {
        store(add ? q0 + load(row) : q0, row);
        store(add ? q1 + load(row + lanes) : q1, row + lanes);
        store(add ? e0 + load(row + batch_size) : e0, row + batch_size);
        store(add ? e1 + load(row + batch_size + lanes) : e1, row + batch_size + lanes);
        const Vec factor = all(2 * real(n)), inverse = all(1 / (real(n) + 0.5));
        e0 = hn::MulAdd(factor * delta0, q0, e0);
        e1 = hn::MulAdd(factor * delta1, q1, e1);
        q0 = hn::MulAdd(e0, inverse, q0);
        q1 = hn::MulAdd(e1, inverse, q1);
    }
}

}  // namespace

Index fill_table(LegendreTable::State &state, const RingPairs &pairs, Index modes, double accuracy) {
    // Going forward, rounding errors grow as exp(n alpha). Going backward, the start's error falls as exp(-2 n alpha).
    const double e_folds = 3 - std::log(accuracy), forward_limit = std::max(2.5, 40 - e_folds);
    const double forward_delta = 2 * square(std::sinh(forward_limit / real(2 * modes)));
    const Index count = pairs.count, parts = chunks(count, 2 * lanes) * 2 * lanes;
    state.count = count;
    Lanes start{}, forward_q{}, forward_e{}, moduli2, rests2, logarithms;
    std::array<bool, batch_size> goes_forward{};
    Vec latest = all(0);
    // Short loops let the processor overlap the divisions of several vectors.
    for (Index i = 0; i < count; i += lanes) {
        const auto used = hn::FirstN(tag, static_cast<std::size_t>(count - i));
        const Vec dr = load(&pairs.dr[i]), dz = load(&pairs.dz[i]);
        const Vec inverse_product = all(1) / hn::IfThenElse(used, load(&pairs.r[i]) * load(&pairs.source_r[i]), all(1));
        const Vec delta = hn::IfThenElse(
            used, hn::Max(all(0.5) * hn::MulAdd(dr, dr, dz * dz) * inverse_product, all(1e-100)), all(1));
        // Q_0 = m K(m), with the modulus m^2 = 2 / (delta + 2)
        const Vec m2 = all(2) / (delta + all(2));
        store(delta, &state.delta[i]);
        store(all(1) / delta, &state.inverse_delta[i]);
        store(hn::IfThenElseZero(used, all(0.5 / pi) * hn::Sqrt(inverse_product * m2)), &state.scale[i]);
        store(all(0.5) * inverse_product * m2, &state.steep_scale[i]);
        store(m2, &moduli2[i]);
        store(all(0.5) * delta * m2, &rests2[i]);
    }
    for (Index i = 0; i < count; i += lanes) store(hn::Log(tag, load(&rests2[i])), &logarithms[i]);
    for (Index i = 0; i < count; i += lanes) {
        const auto used = hn::FirstN(tag, static_cast<std::size_t>(count - i));
        const Vec delta = load(&state.delta[i]), rest2 = load(&rests2[i]);
        const Vec k = complete_integral(elliptic_k, rest2, load(&logarithms[i]));
        store(k * load(&state.scale[i]), &state.scale[i]);

        const auto forward = hn::And(used, delta < all(forward_delta)), backward = hn::AndNot(forward, used);
        if (!hn::AllFalse(tag, forward)) {
            // 2 E_0 = Q_1 - Q_0 = delta Q_0 - 2 E(m) / m, and the rows start from Q_0 = 1.
            const Vec e = complete_integral(elliptic_e, rest2, load(&logarithms[i]));
            store(hn::IfThenElseZero(forward, all(1)), &forward_q[i]);
            store(hn::IfThenElseZero(forward, all(0.5) * delta - e / (load(&moduli2[i]) * k)), &forward_e[i]);
            goes_forward[i / (2 * lanes)] = true;
        }
        if (hn::AllFalse(tag, backward)) continue;
        const Vec reach = all(e_folds) / hn::Log1p(tag, hn::MulAdd(hn::Sqrt(rest2), delta + all(2), delta));
        const Vec from = hn::Ceil(hn::Min(reach, all(0.5) * (reach + all(real(modes))))) + all(2);
        store(hn::IfThenElseZero(backward, from), &start[i]);
        latest = hn::Max(latest, load(&start[i]));
    }

    const bool any_forward = std::find(goes_forward.begin(), goes_forward.end(), true) != goes_forward.end();
    const auto backward_from = static_cast<Index>(largest(latest));
    const Index live = any_forward ? modes : std::min(modes, backward_from);
    state.rows.at_least(live * row_size);
    if (backward_from > 0) run_backward(state, start, parts, live);
    for (Index i = 0; i < parts; i += 2 * lanes) {
        if (goes_forward[i / (2 * lanes)]) run_forward(state, forward_q, forward_e, i, live, backward_from > 0);
    }
    for (Index i = 0; i < count; i += lanes) {
        const auto used = hn::FirstN(tag, static_cast<std::size_t>(count - i));
        if (backward_from > 0)
            store(hn::IfThenElseZero(used, load(&state.scale[i]) / load(&state.rows[i])), &state.scale[i]);
        store(load(&state.scale[i]) * load(&state.steep_scale[i]), &state.steep_scale[i]);
    }
    return live;
}

// With p = r r', the modes of 1 / R, 1 / R^3 and (1 - cos theta) / R^3 are 2 Q / sqrt(p) and, over p^(3/2) (delta + 2),
// -2 ((n - 1/2) Q + E / delta) and 2 ((n delta + 1) Q + E).
void combine_table(const LegendreTable::State &state, const InversePowers &powers, Index modes, double *values) {
    for (Index i = 0; i < state.count; i += lanes) {
        const Vec delta = load(&state.delta[i]), common = load(&state.scale[i]), steep = load(&state.steep_scale[i]);
        const Vec b = hn::Neg(steep) * load(&powers.cubed[i]), c = steep * load(&powers.versine[i]);
        const Vec of_q = common * load(&powers.inverse[i]) - all(0.5) * b + c, of_nq = hn::MulAdd(c, delta, b);
        const Vec of_e = hn::MulAdd(b, load(&state.inverse_delta[i]), c);
        const double *row = state.rows.data() + i;
        Vec degree = all(0);
        for (Index n = 0; n < modes; ++n, row += row_size, degree += all(1)) {
            store(hn::MulAdd(hn::MulAdd(degree, of_nq, of_q), load(row), of_e * load(row + batch_size)),
                  values + n * batch_size + i);
        }
    }
}

void scale_table(const LegendreTable::State &state, Index modes, double *values) {
    for (Index i = 0; i < state.count; i += lanes) {
        const Vec scale = all(4 * pi) * load(&state.scale[i]);
        for (Index n = 0; n < modes; ++n)
            store(scale * load(&state.rows[n * row_size + i]), values + n * batch_size + i);
    }
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(fill_table);
HWY_EXPORT(combine_table);
HWY_EXPORT(scale_table);

Index LegendreTable::fill(const RingPairs &pairs, Index modes, double accuracy) {
    return HWY_DYNAMIC_DISPATCH(fill_table)(state_, pairs, modes, accuracy);
}

void LegendreTable::combine(const InversePowers &powers, Index modes, double *values) const {
    HWY_DYNAMIC_DISPATCH(combine_table)(state_, powers, modes, values);
}

void LegendreTable::write_inverse(Index modes, double *values) const {
    HWY_DYNAMIC_DISPATCH(scale_table)(state_, modes, values);
}

}  // namespace axibie
#endif
