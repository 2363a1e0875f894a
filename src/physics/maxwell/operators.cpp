// The target is at the angle theta from the source, and c = 1 - cos theta. Along r, theta and z of the target,
// d = (dr + r' c, r' sin theta, dz), and the source's r and theta point along (cos, -sin, 0) and (sin, cos, 0).
#include "physics/maxwell/operators.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/maxwell/operators.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;
using Kind = VectorOperator::Kind;

// In c, and times sin theta if it is odd.
struct Polynomial {
    Vec of[3];  // NOLINT(*-avoid-c-arrays): std::array would drop the vector's attributes
    Index terms;
    bool is_odd;
};

HWY_INLINE Polynomial even(Vec constant, Vec rate) { return {{constant, rate, all(0)}, 2, false}; }
HWY_INLINE Polynomial odd(Vec constant) { return {{constant, all(0), all(0)}, 1, true}; }

// Of two that come from `even` or `odd`.
HWY_INLINE Polynomial product(const Polynomial &a, const Polynomial &b) {
    const Vec constant = a.of[0] * b.of[0];
    if (a.is_odd && b.is_odd) return {{all(0), constant + constant, hn::Neg(constant)}, 3, false};
    return {{constant, hn::MulAdd(a.of[0], b.of[1], a.of[1] * b.of[0]), a.of[1] * b.of[1]},
            a.terms + b.terms - 1,
            a.is_odd || b.is_odd};
}

// The products of an operator's two directions with each other and with d, for one vector of pairs.
class Sight {
  public:
    HWY_INLINE Sight(const VectorOperator &which, const RingPairs &pairs, Index i)
        : which_(which),
          r_(load(&pairs.r[i])),
          source_r_(load(&pairs.source_r[i])),
          dr_(load(&pairs.dr[i])),
          dz_(load(&pairs.dz[i])),
          a_(in_plane(which.target, load(&pairs.target_nr[i]), load(&pairs.target_nz[i]))),
          b_(in_plane(which.source, load(&pairs.source_nr[i]), load(&pairs.source_nz[i]))) {}

    [[nodiscard]] HWY_INLINE Polynomial alignment() const {
        if (which_.target == Bearing::scalar) return even(all(1), all(0));
        if (a_is_around()) return b_is_around() ? even(all(1), all(-1)) : odd(hn::Neg(b_.r));
        return b_is_around() ? odd(a_.r) : even(hn::MulAdd(a_.r, b_.r, a_.z * b_.z), hn::Neg(a_.r * b_.r));
    }

    [[nodiscard]] HWY_INLINE Polynomial slope() const {
        if (which_.source == Bearing::scalar) return along_target();
        if (which_.target == Bearing::scalar) return along_source();
        if (a_is_around())
            return b_is_around() ? odd(dz_)
                                 : even(dz_ * b_.r - dr_ * b_.z, hn::Neg(hn::MulAdd(dz_, b_.r, source_r_ * b_.z)));
        if (b_is_around()) return even(a_.z * dr_ - a_.r * dz_, a_.r * dz_ - a_.z * r_);
        return odd(a_.r * hn::MulAdd(source_r_, b_.z, dz_ * b_.r) - a_.z * b_.r * r_);
    }

    [[nodiscard]] HWY_INLINE Polynomial both_ways() const { return product(along_target(), along_source()); }

  private:
    struct Direction {
        Vec r, z;
    };

    // A target's normal may have been shortened by its taper.
    static HWY_INLINE Direction in_plane(Bearing bearing, Vec nr, Vec nz) {
        if (bearing != Bearing::tangent && bearing != Bearing::normal)
            return {all(bearing == Bearing::radial ? 1 : 0), all(bearing == Bearing::axial ? 1 : 0)};
        const Vec inverse = all(1) / hn::Sqrt(hn::Max(hn::MulAdd(nr, nr, nz * nz), all(1e-300)));
        if (bearing == Bearing::normal) return {inverse * nr, inverse * nz};
        return {inverse * nz, hn::Neg(inverse * nr)};
    }

    [[nodiscard]] bool a_is_around() const { return which_.target == Bearing::azimuthal; }
    [[nodiscard]] bool b_is_around() const { return which_.source == Bearing::azimuthal; }
    [[nodiscard]] HWY_INLINE Polynomial along_target() const {
        return a_is_around() ? odd(source_r_) : even(hn::MulAdd(a_.r, dr_, a_.z * dz_), a_.r * source_r_);
    }
    [[nodiscard]] HWY_INLINE Polynomial along_source() const {
        return b_is_around() ? odd(r_) : even(hn::MulAdd(b_.r, dr_, b_.z * dz_), hn::Neg(b_.r * r_));
    }

    const VectorOperator &which_;
    Vec r_, source_r_, dr_, dz_;
    Direction a_, b_;
};

HWY_INLINE void put(Vec factor, const Polynomial &polynomial, Index power, Index i, PowerSum &sum) {
    for (Index k = 0; k < polynomial.terms; ++k)
        store(factor * polynomial.of[k], &sum.factors[PowerSum::first_term(power) + k][i]);
    sum.used |= ((1U << polynomial.terms) - 1) << PowerSum::first_term(power);
    sum.is_odd = polynomial.is_odd;
}

// A cosine or a sine of j theta takes half the sum or the difference of the modes j below and above.
template <bool is_odd, bool is_wide, bool adds>
HWY_INLINE void convolve(const Polynomial &p, const double *table, Index modes, double *to) {
    const Vec own = hn::MulAdd(all(1.5), p.of[2], p.of[0] + p.of[1]);
    const Vec next = is_odd ? all(0.5) * (p.of[0] + p.of[1]) : hn::NegMulAdd(all(0.5), p.of[1], hn::Neg(p.of[2]));
    const Vec farthest = is_odd ? all(-0.25) * p.of[1] : all(0.25) * p.of[2];
    Vec second_below = load(table - 2 * batch_size), below = load(table - batch_size), here = load(table),
        above = load(table + batch_size);
    for (Index n = 0; n < modes; ++n, table += batch_size, to += batch_size) {
        const Vec second_above = load(table + 2 * batch_size), beside = is_odd ? below - above : below + above;
        Vec sum = adds ? hn::MulAdd(next, beside, load(to)) : next * beside;
        if (!is_odd) sum = hn::MulAdd(own, here, sum);
        if (is_wide)
            sum = hn::MulAdd(farthest, is_odd ? second_below - second_above : second_below + second_above, sum);
        store(sum, to);
        second_below = below;
        below = here;
        here = above;
        above = second_above;
    }
}

template <bool is_second>
HWY_INLINE void multiply(const Polynomial &polynomial, const WaveTables &tables, Index function, Index i, Index modes,
                         std::array<double *, 2> values) {
    for (const Index part : {0, 1}) {
        const double *table = tables.table(function, part) + i;
        polynomial.is_odd ? convolve<true, is_second, is_second>(polynomial, table, modes, values[part] + i)
                          : convolve<false, is_second, is_second>(polynomial, table, modes, values[part] + i);
    }
}

void find_static_factors(const VectorOperator &which, const RingPairs &pairs, const Lanes &inverse_units,
                         PowerSum &sum) {
    for (Index i = 0; i < pairs.count; i += lanes) {
        const Sight sight(which, pairs, i);
        const Vec inverse2 = load(&inverse_units[i]) * load(&inverse_units[i]);
        if (goes_by_parts(which)) {
            const auto used = hn::FirstN(tag, static_cast<std::size_t>(pairs.count - i));
            const Vec product = hn::IfThenElse(used, load(&pairs.r[i]) * load(&pairs.source_r[i]), all(1));
            put(all(-1) / product, {{all(1), all(0), all(0)}, 1, false}, 1, i, sum);
            continue;
        }
        if (which.kind == Kind::steep) {
            put(inverse2, sight.both_ways(), 3, i, sum);
        } else {
            put(hn::Neg(inverse2), which.kind == Kind::slope ? sight.slope() : sight.alignment(), 3, i, sum);
        }
        if (which.kind == Kind::hessian) put(all(3) * inverse2 * inverse2, sight.both_ways(), 5, i, sum);
    }
}

void write_waves(const VectorOperator &which, const RingPairs &pairs, const WaveTables &tables, Index modes,
                 std::array<double *, 2> values) {
    for (Index i = 0; i < pairs.count; i += lanes) {
        const Sight sight(which, pairs, i);
        multiply<false>(which.kind == Kind::slope ? sight.slope() : sight.alignment(), tables,
                        which.kind == Kind::green ? 0 : 1, i, modes, values);
        if (which.kind == Kind::hessian) multiply<true>(sight.both_ways(), tables, 2, i, modes, values);
    }
}

template <bool is_complex>
HWY_INLINE void add_lanes(ComplexVec factor, ComplexVec step, std::array<const double *, 2> from, Index i, Index modes,
                          std::array<double *, 2> to) {
    for (const Index end = modes * batch_size; i < end; i += batch_size, factor = factor + step) {
        const Vec real_part = load(from[0] + i);
        Vec re = hn::MulAdd(factor.re, real_part, load(to[0] + i)),
            im = hn::MulAdd(factor.im, real_part, load(to[1] + i));
        if constexpr (is_complex) {
            const Vec imaginary_part = load(from[1] + i);
            re = hn::NegMulAdd(factor.im, imaginary_part, re);
            im = hn::MulAdd(factor.re, imaginary_part, im);
        }
        store(re, to[0] + i);
        store(im, to[1] + i);
    }
}

void add_multiple(const ModeFactor &factor, std::array<const double *, 2> from, Index pairs, Index modes,
                  std::array<double *, 2> to) {
    for (Index i = 0; i < pairs; i += lanes) {
        // The lanes past the last pair hold nothing.
        const Vec scale = hn::IfThenElseZero(hn::FirstN(tag, static_cast<std::size_t>(pairs - i)),
                                             factor.of_pairs == nullptr ? all(1) : load(&(*factor.of_pairs)[i]));
        const ComplexVec first = scale * all(factor.has_mode ? 0 : factor.constant),
                         step = scale * all(factor.has_mode ? factor.constant : 0);
        from[1] == nullptr ? add_lanes<false>(first, step, from, i, modes, to)
                           : add_lanes<true>(first, step, from, i, modes, to);
    }
}

}  // namespace
}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(find_static_factors);
HWY_EXPORT(write_waves);
HWY_EXPORT(add_multiple);

void write_static_part(const VectorOperator &which, const RingPairs &pairs, const RingPowers &powers, Index modes,
                       double *values) {
    PowerSum sum;  // NOLINT(*-member-init): what is read is written first
    HWY_DYNAMIC_DISPATCH(find_static_factors)(which, pairs, powers.inverse_units(), sum);
    powers.combine(sum, values);
    for (Index n = 0; n < modes && goes_by_parts(which); ++n) {
        for (Index i = 0; i < pairs.count; ++i) values[n * batch_size + i] *= real(n * n);
    }
}

void write_wave_part(const VectorOperator &which, const RingPairs &pairs, const WaveTables &tables, Index modes,
                     std::array<double *, 2> values) {
    HWY_DYNAMIC_DISPATCH(write_waves)(which, pairs, tables, modes, values);
}

void add_modes(const ModeFactor &factor, std::array<const double *, 2> from, Index pairs, Index modes,
               std::array<double *, 2> to) {
    HWY_DYNAMIC_DISPATCH(add_multiple)(factor, from, pairs, modes, to);
}

}  // namespace axibie
#endif
