// A factor c or sin theta is a difference of neighbouring modes. Between close rings that would cancel wherever the
// function is more singular than 1 / R. There R^2 = d^2 + 2 r r' c lowers the power, and parts do so for the sine.
#include "kernels/ring_powers.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/ring_powers.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

// One term at one vector of pairs.
struct Table {
    [[nodiscard]] HWY_INLINE Vec operator[](Index n) const { return load(values + n * batch_size); }
    [[nodiscard]] HWY_INLINE Vec times_versine(Index n) const {
        return hn::NegMulAdd(all(0.5), (*this)[std::abs(n - 1)] + (*this)[n + 1], (*this)[n]);
    }
    [[nodiscard]] HWY_INLINE Vec times_sine(Index n) const {
        return all(0.5) * ((*this)[std::abs(n - 1)] - (*this)[n + 1]);
    }
    HWY_INLINE void set(Index n, Vec value) const { store(value, values + n * batch_size); }

    double *values;
};

constexpr Index first = PowerSum::first_term(1), third = PowerSum::first_term(3), fifth = PowerSum::first_term(5);

// From the tables of 1 / R, 1 / R^3 and c / R^3.
void derive_at(RingPowers::State &state, Index i, bool with_fifth) {
    const auto even = [&](Index term) { return Table{state.tables.data() + state.start_of(false, term) + i}; };
    const auto odd = [&](Index term) { return Table{state.tables.data() + state.start_of(true, term) + i}; };
    const Vec d2 = load(&state.distance2[i]), p = load(&state.product[i]);
    const auto is_close = d2 < p + p;
    const Vec half_inverse = all(0.5) / hn::IfThenElse(is_close, p, all(1));
    for (Index n = 0; n < state.live; ++n) {
        even(first + 1).set(n, even(first).times_versine(n));
        even(third + 2).set(n, even(third + 1).times_versine(n));
        odd(first).set(n, even(first).times_sine(n));
        odd(third).set(
            n, hn::IfThenElse(is_close, all(real(2 * n)) * half_inverse * even(first)[n], even(third).times_sine(n)));
        odd(third + 1).set(n, even(third + 1).times_sine(n));
    }
    if (!with_fifth) return;

    // Legendre's equation gives 1 / R^5.
    const Vec scale = all(4.0 / 3) / d2, mean_square = d2 + p + p;
    for (Index n = 0; n < state.live + 3; ++n)
        even(fifth).set(n, scale * hn::MulAdd(all(real(n * n) - 0.25), even(first)[n], mean_square * even(third)[n]));
    for (const Index k : {0, 1}) {
        for (Index n = 0; n < state.live + 2 - k; ++n) {
            const Vec lowered = half_inverse * hn::NegMulAdd(d2, even(fifth + k)[n], even(third + k)[n]);
            even(fifth + k + 1).set(n, hn::IfThenElse(is_close, lowered, even(fifth + k).times_versine(n)));
        }
    }
    for (Index n = 0; n < state.live; ++n) {
        const Vec by_parts = all(real(2 * n) / 3) * half_inverse * even(third)[n];
        even(fifth + 3).set(n, even(fifth + 2).times_versine(n));
        odd(fifth).set(n, hn::IfThenElse(is_close, by_parts, even(fifth).times_sine(n)));
        odd(fifth + 1).set(n, hn::IfThenElse(is_close, half_inverse * hn::NegMulAdd(d2, by_parts, odd(third)[n]),
                                             even(fifth + 1).times_sine(n)));
        odd(fifth + 2).set(n, even(fifth + 2).times_sine(n));
    }
}

// The factors stay in registers.
template <int count>
void combine_some(const RingPowers::State &state, const PowerSum &sum, const Index *terms, double *values) {
    std::array<const double *, count> tables{};
    for (int k = 0; k < count; ++k) tables[k] = state.tables.data() + state.start_of(sum.is_odd, terms[k]);
    const Index end = state.live * batch_size;
    for (Index i = 0; i < state.count; i += lanes) {
        Vec factors[count];  // NOLINT(*-avoid-c-arrays): std::array would drop the vector's attributes
        for (int k = 0; k < count; ++k) factors[k] = load(&sum.factors[terms[k]][i]);
        for (Index at = i; at < end; at += batch_size) {
            Vec value = factors[0] * load(tables[0] + at);
            for (int k = 1; k < count; ++k) value = hn::MulAdd(factors[k], load(tables[k] + at), value);
            store(value, values + at);
        }
    }
}

}  // namespace

void find_units(RingPowers::State &state, const RingPairs &pairs, Lanes &squares) {
    for (Index i = 0; i < pairs.count; i += lanes) {
        const auto used = hn::FirstN(tag, static_cast<std::size_t>(pairs.count - i));
        const Vec dr = load(&pairs.dr[i]), dz = load(&pairs.dz[i]);
        const Vec d2 = hn::IfThenElse(used, hn::MulAdd(dr, dr, dz * dz), all(1));
        const Vec p = hn::IfThenElseZero(used, load(&pairs.r[i]) * load(&pairs.source_r[i]));
        const Vec unit2 = hn::MulAdd(all(4), p, d2), inverse2 = all(1) / unit2;
        store(unit2, &squares[i]);
        store(hn::Sqrt(inverse2), &state.inverse_units[i]);
        store(hn::Max(d2 * inverse2, all(1e-100)), &state.distance2[i]);
        store(p * inverse2, &state.product[i]);
    }
}

void derive_tables(RingPowers::State &state, bool with_fifth) {
    for (Index i = 0; i < state.count; i += lanes) derive_at(state, i, with_fifth);
}

void combine_tables(const RingPowers::State &state, const PowerSum &sum, double *values) {
    std::array<Index, PowerSum::terms> terms{};
    Index count = 0;
    for (Index term = 0; term < PowerSum::terms; ++term) {
        if ((sum.used >> term & 1) == 1) terms[count++] = term;
    }
    constexpr std::array by_count{combine_some<1>, combine_some<2>, combine_some<3>, combine_some<4>, combine_some<5>,
                                  combine_some<6>, combine_some<7>, combine_some<8>, combine_some<9>};
    by_count[count - 1](state, sum, terms.data(), values);
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(find_units);
HWY_EXPORT(derive_tables);
HWY_EXPORT(combine_tables);

Index RingPowers::fill(const RingPairs &pairs, Index modes, Index power, double accuracy) {
    // The modes of 1 / R^5 exceed those of 1 / R by the square of the e-folds that they have decayed, over three.
    constexpr double steepness = 100;
    const Index spread = (power + 1) / 2, known = legendre_.fill(pairs, modes + spread, accuracy / steepness);
    state_.count = pairs.count;
    state_.live = std::min(modes, known + spread);
    state_.rows = (state_.live + spread) | 1;  // odd, so that the tables do not fall in one set of the cache
    double *tables = state_.tables.at_least(state_.start_of(true, PowerSum::terms));
    Lanes squares{}, ones{};
    HWY_DYNAMIC_DISPATCH(find_units)(state_, pairs, squares);
    ones.fill(1);
    const auto start = [&](Lanes &which, const Lanes &factors, Index term) {
        double *table = tables + state_.start_of(false, term);
        which = factors;
        legendre_.combine(wanted_, known, table);
        which = {};
        std::fill(table + known * batch_size, table + state_.rows * batch_size, 0.0);
    };
    start(wanted_.inverse, ones, PowerSum::first_term(1));
    start(wanted_.cubed, squares, PowerSum::first_term(3));
    start(wanted_.versine, squares, PowerSum::first_term(3) + 1);
    HWY_DYNAMIC_DISPATCH(derive_tables)(state_, power == 5);
    return state_.live;
}

void RingPowers::combine(const PowerSum &sum, double *values) const {
    HWY_DYNAMIC_DISPATCH(combine_tables)(state_, sum, values);
}

}  // namespace axibie
#endif
