// G = exp(ikR) / (4 pi R) and its derivatives round the rings of one SIMD vector of pairs. Included once for each
// target.
//
// With w = ikR and ' for (1 / R) d/dR, 4 pi G' = (w - 1) e^w / R^3 and 4 pi G'' = (w^2 - 3w + 3) e^w / R^5. Without
// their terms in 1 / R^3 and 1 / R^5, both are of the form even / R + odd, as G is. The two parts come from cosh w and
// sinh w, and are entire functions of R^2, so they are smooth in the angle however close the rings are.
#if defined(AXIBIE_RADIAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXIBIE_RADIAL_INL
#undef AXIBIE_RADIAL_INL
#else
#define AXIBIE_RADIAL_INL
#endif

#include <array>

#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE::radial {

using namespace simd;

// Each is times 4 pi. With the split they are the even or the odd parts, and `slope` is the same as `rest`.
enum Function : Index {
    green,
    slope,  // G'
    rest,   // G' less Laplace's
    curve,  // G'' less Laplace's
    functions,
};

// R^2 = distance2 + twice_product (1 - cos theta), at an even number of angles.
struct Rings {
    Vec distance2, twice_product;
    const double *versines;
    Index length;
    double steep_share = 1;  // 0 leaves the term k^2 / (2 R^3) out of G'', as the split always does
};

inline constexpr Index most_components = 4, per_angle = functions * lanes;

// Component c of function f at angle j is at (c * length + j) * per_angle + f * lanes. One more component is scratch.
inline Index table_size(Index length) { return (most_components + 1) * length * per_angle; }

namespace detail {

// For a real k, T is Vec and what is odd in w is held without its factor i.
template <class T>
struct Parts {
    T even, odd;
};

HWY_INLINE Vec plus(Vec a, double b) { return a + all(b); }
HWY_INLINE ComplexVec plus(ComplexVec a, double b) { return a + b; }
HWY_INLINE Vec either(hn::Mask<Tag> mask, Vec yes, Vec no) { return hn::IfThenElse(mask, yes, no); }
HWY_INLINE ComplexVec either(hn::Mask<Tag> mask, ComplexVec yes, ComplexVec no) { return choose(mask, yes, no); }

// Ten terms in w^2 reach rounding for |w| < 1, beyond which the closed forms do.
inline constexpr int taylor_terms = 20;

// The Taylor coefficients of ((w - 1) e^w + 1) / w^2, or of ((w^2 - 3w + 3) e^w - 3 + w^2 / 2) / w^4.
constexpr std::array<double, taylor_terms> taylor(bool second) {
    std::array<double, taylor_terms> c{};
    double factorial = second ? 24 : 2;
    for (int n = 0; n < taylor_terms; ++n) {
        c[n] = (n + 1) * (second ? n + 3 : 1) / factorial;
        factorial *= n + (second ? 5 : 3);
    }
    return c;
}

// `powers` are those of ik, from the second or the fourth.
template <bool second, class T>
HWY_INLINE Parts<T> series(T w2, const Parts<T> &powers) {
    static constexpr std::array<double, taylor_terms> c = taylor(second);
    T even = all(c[taylor_terms - 2]) * w2, odd = all(c[taylor_terms - 1]) * w2;
    for (int n = taylor_terms - 4; n > 0; n -= 2) {
        even = plus(even, c[n]) * w2;
        odd = plus(odd, c[n + 1]) * w2;
    }
    return {powers.even * plus(even, c[0]), powers.odd * plus(odd, c[1])};
}

// One angle.
template <class T>
struct Wave {
    Vec inverse;  // 1 / R
    T w2, cosh, sinh, w_cosh, w_sinh;

    template <bool second>
    [[nodiscard]] HWY_INLINE Parts<T> closed_form() const {
        const Vec inverse2 = inverse * inverse;
        if (!second) return {inverse2 * plus(w_sinh - cosh, 1), (inverse2 * inverse) * (w_cosh - sinh)};
        const Vec inverse4 = inverse2 * inverse2;
        const T factor = plus(w2, 3);
        return {inverse4 * (factor * cosh - all(3) * plus(w_sinh, 1) + all(0.5) * w2),
                (inverse4 * inverse) * (factor * sinh - all(3) * w_cosh)};
    }

    template <bool second>
    [[nodiscard]] HWY_INLINE Parts<T> parts(hn::Mask<Tag> small, const Parts<T> &powers) const {
        const Parts<T> closed = closed_form<second>();
        if (hn::AllFalse(tag, small)) return {closed.even, closed.odd};
        const Parts<T> near = series<second>(w2, powers);
        return {either(small, near.even, closed.even), either(small, near.odd, closed.odd)};
    }
};

template <int count>
HWY_INLINE void write_turns(double k, double *to) {
    Vec phases[count];
    ComplexVec turns[count];
    for (int i = 0; i < count; ++i) phases[i] = all(k) * load(to + i * per_angle);
    turn_in_step<count>(phases, turns);
    for (int i = 0; i < count; ++i) {
        store(turns[i].re, to + i * per_angle + 2 * lanes);
        store(turns[i].im, to + i * per_angle + 3 * lanes);
    }
}

// Writes R, 1 / R and exp(i R Re k). The roots run ahead, since they have a unit of the processor to themselves.
inline void write_phases(const Rings &rings, double k, double *to) {
    constexpr int step = 4;
    const Vec distance2 = rings.distance2, twice_product = rings.twice_product;
    const double *versines = rings.versines;
    const Index length = rings.length;
    const auto write_distance = [&](Index j) HWY_ATTR {
        const Vec distance = hn::Sqrt(hn::MulAdd(twice_product, all(versines[j]), distance2));
        store(distance, to + j * per_angle);
        store(all(1) / distance, to + j * per_angle + lanes);
    };
    Index j = 0;
    for (; j < (k == 0 ? length : std::min<Index>(step, length)); ++j) write_distance(j);
    if (k == 0) {
        for (j = 0; j < length; ++j) {
            store(all(1), to + j * per_angle + 2 * lanes);
            store(all(0), to + j * per_angle + 3 * lanes);
        }
        return;
    }
    for (j = 0; j + step <= length; j += step) {
        for (Index ahead = j + step; ahead < std::min(j + 2 * step, length); ++ahead) write_distance(ahead);
        write_turns<step>(k, to + j * per_angle);
    }
    if (j < length) write_turns<2>(k, to + j * per_angle);
}

template <bool split, bool second>
void write_real(const Rings &rings, double k, const double *phases, double *table) {
    const double k2 = k * k;
    const Parts<Vec> low{all(-k2), all(-k2 * k)}, high{all(k2 * k2), all(k2 * k2 * k)};
    const Index apart = rings.length * per_angle;
    for (const double *end = phases + apart; phases < end; phases += per_angle, table += per_angle) {
        const Vec phase = all(k) * load(phases), inverse = load(phases + lanes);
        const Vec cosine = load(phases + 2 * lanes), sine = load(phases + 3 * lanes);
        const Wave<Vec> at{inverse, hn::Neg(phase * phase), cosine, sine, phase * cosine, hn::Neg(phase * sine)};
        const auto put = [&](Function function, Vec first, Vec other) HWY_ATTR {
            store(first, table + function * lanes);
            store(other, table + apart + function * lanes);
        };
        const auto small = at.w2 > all(-1);
        const Vec cubed = inverse * inverse * inverse;
        put(green, split ? cosine : inverse * cosine, inverse * sine);
        if (!split) put(slope, cubed * (at.w_sinh - cosine), cubed * (at.w_cosh - sine));
        if (split || second) {
            const Parts<Vec> parts = at.parts<false>(small, low);
            put(split ? slope : rest, split ? parts.even : inverse * parts.even, parts.odd);
        }
        if (second) {
            const Parts<Vec> parts = at.parts<true>(small, high);
            put(curve, split ? parts.even : hn::MulAdd(all(rings.steep_share * k2 / 2), cubed, inverse * parts.even),
                parts.odd);
        }
    }
}

template <bool split, bool second>
void write_complex(const Rings &rings, Complex k, const double *phases, double *table) {
    const Complex ik(-k.imag(), k.real()), ik2 = ik * ik;
    const Parts<ComplexVec> low{all(ik2), all(ik2 * ik)}, high{all(ik2 * ik2), all(ik2 * ik2 * ik)};
    const Index apart = rings.length * per_angle;
    for (const double *end = phases + apart; phases < end; phases += per_angle, table += per_angle) {
        const ComplexVec w = load(phases) * all(ik), turn{load(phases + 2 * lanes), load(phases + 3 * lanes)};
        const Vec inverse = load(phases + lanes), size = hn::Exp(tag, hn::Max(w.re, all(-800)));
        // Only the sum of cosh and sinh matters without the split, so the wave that grows can be left out.
        const Vec ahead = all(0.5) * size, back = split ? all(0.5) / size : all(0);
        const ComplexVec cosh{(ahead + back) * turn.re, (ahead - back) * turn.im};
        const ComplexVec sinh{(ahead - back) * turn.re, (ahead + back) * turn.im};
        const Wave<ComplexVec> at{inverse, w * w, cosh, sinh, w * cosh, w * sinh};
        const auto put = [&](Function function, Index component, ComplexVec value) HWY_ATTR {
            store(value.re, table + component * apart + function * lanes);
            store(value.im, table + (component + 1) * apart + function * lanes);
        };
        const auto put_parts = [&](Function function, const Parts<ComplexVec> &parts) HWY_ATTR {
            if (!split) return put(function, 0, inverse * parts.even + parts.odd);
            put(function, 0, parts.even);
            put(function, 2, parts.odd);
        };
        const auto small = hn::MulAdd(w.re, w.re, w.im * w.im) < all(1);
        const Vec cubed = inverse * inverse * inverse;
        put_parts(green, {cosh, inverse * sinh});
        if (!split) put(slope, 0, (cubed + cubed) * (at.w_cosh - cosh));
        if (split || second) put_parts(split ? slope : rest, at.parts<false>(small, low));
        if (second) {
            const Parts<ComplexVec> parts = at.parts<true>(small, high);
            put_parts(curve,
                      {parts.even, split ? parts.odd : parts.odd - (all(rings.steep_share / 2) * cubed) * low.even});
        }
    }
}

}  // namespace detail

// `rest` and `curve` are written only if `second` asks for them.
HWY_INLINE void write_table(const Rings &rings, Complex k, bool split, bool second, double *table) {
    using namespace detail;
    double *phases = table + most_components * rings.length * per_angle;
    write_phases(rings, k.real(), phases);
    if (k.imag() == 0) {
        (split ? (second ? write_real<true, true> : write_real<true, false>)
               : (second ? write_real<false, true> : write_real<false, false>))(rings, k.real(), phases, table);
    } else {
        (split ? (second ? write_complex<true, true> : write_complex<true, false>)
               : (second ? write_complex<false, true> : write_complex<false, false>))(rings, k, phases, table);
    }
}

}  // namespace axibie::HWY_NAMESPACE::radial
HWY_AFTER_NAMESPACE();

#endif
