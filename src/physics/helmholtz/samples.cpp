// With x = n_x . (x - y) and y = n_y . (x - y), the four kernels are G, -y G', x G' and -n_x . n_y G' - x y G''.
// Each factor is a polynomial in c = 1 - cos(theta). SIMD goes across pairs.
//
// An azimuthal row is n / r times mode n of G. Between distant rings that would magnify rounding near the axis, so
// there it is r' / 2 times the difference of modes n + 1 and n - 1 of G', to which it is equal by parts.
#include "physics/helmholtz/samples.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/helmholtz/samples.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "physics/helmholtz/radial-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

struct Linear {
    Vec constant, rate;

    [[nodiscard]] HWY_INLINE Vec at(Vec c) const { return hn::MulAdd(rate, c, constant); }
};

// What multiplies each radial function. That of `curve` is the product of two.
struct Factors {
    Vec green;
    Linear slope, rest, curve_x, curve_y;
    Vec steep;
};

HWY_INLINE Factors factors_of(const Strip &strip, Index i, const Share &share, Direction direction, bool split) {
    const RingPairs &p = strip.pairs;
    const RealTerms &terms = share.terms;
    const Vec r = load(&p.r[i]), source_r = load(&p.source_r[i]), zero = all(0);
    const Vec adjoint = all(terms.adjoint), dipole = all(terms.dipole), twice = all(terms.hypersingular);
    if (direction == Direction::azimuthal) {
        const auto distant = load(&strip.distant[i]) != zero;
        const Linear slope{hn::IfThenElseZero(distant, all(0.5) * adjoint * source_r), zero}, none{zero, zero};
        return {hn::IfThenZeroElse(distant, adjoint / r), slope, none, none, none, zero};
    }
    const Heading along = heading(p, direction);
    const Vec target_nr = load(&p.target_nr[i]), source_nr = load(&p.source_nr[i]), radial = target_nr * source_nr;
    const Linear x{load(&along.dot[i]), load(&along.radial[i]) * source_r},
        y{load(&p.source_dot[i]), hn::Neg(source_nr * r)};
    const Vec normals = hn::MulAdd(load(&p.target_nz[i]), load(&p.source_nz[i]), radial);
    const Linear rest{hn::Neg(twice * normals), twice * radial};
    Linear slope{adjoint * x.constant - dipole * y.constant, adjoint * x.rate - dipole * y.rate};
    if (split) slope = {slope.constant + rest.constant, slope.rate + rest.rate};
    return {all(terms.single) * load(&strip.single_factors[i]),
            slope,
            rest,
            {hn::Neg(twice * load(&p.target_dot[i])), hn::Neg(twice * target_nr * source_r)},
            y,
            all(share.steep) * radial};
}

enum class Form { first_order, second_order, split_second_order };

template <Form form, bool is_first>
HWY_INLINE void add_share(const Factors &factors, const radial::Rings &rings, const double *from, double *to,
                          Index stride) {
    const double *versines = rings.versines;
    for (const double *end = versines + rings.length; versines < end;
         ++versines, from += radial::per_angle, to += stride) {
        const Vec c = all(*versines), green = load(from + radial::green * lanes);
        Vec sum = is_first ? factors.green * green : hn::MulAdd(factors.green, green, load(to));
        sum = hn::MulAdd(factors.slope.at(c), load(from + radial::slope * lanes), sum);
        if (form == Form::second_order) sum = hn::MulAdd(factors.rest.at(c), load(from + radial::rest * lanes), sum);
        if (form == Form::split_second_order) sum = hn::MulAdd(factors.steep, c, sum);
        if (form != Form::first_order)
            sum = hn::MulAdd(factors.curve_x.at(c) * factors.curve_y.at(c), load(from + radial::curve * lanes), sum);
        store(sum, to);
    }
}

template <Form form>
HWY_INLINE void add_share(bool is_first, const Factors &factors, const radial::Rings &rings, const double *from,
                          double *to, Index stride) {
    if (is_first) return add_share<form, true>(factors, rings, from, to, stride);
    add_share<form, false>(factors, rings, from, to, stride);
}

HWY_INLINE void add_radial_share(const Share &share, bool split, Index length, const double *from, double *to,
                                 Index stride) {
    const std::array functions{radial::green, split ? radial::slope : radial::rest, radial::curve};
    const Vec factor = all(share.terms.single);
    from += functions[share.derivative] * lanes;
    for (Index j = 0; j < length; ++j, from += radial::per_angle, to += stride)
        store(share.is_first ? factor * load(from) : hn::MulAdd(factor, load(from), load(to)), to);
}

bool is_second_order(const Share &share) {
    return share.terms.hypersingular != 0 || share.steep != 0 || share.derivative > 0;
}

}  // namespace

void sample_strip(const Strip &strip, const Integrands &integrands, std::span<const Complex> wavenumbers,
                  const double *versines, MatrixView<double> samples, Buffer<double> &scratch) {
    const RingPairs &p = strip.pairs;
    const bool split = integrands.is_split;
    const bool second = std::any_of(integrands.shares.begin(), integrands.shares.end(), is_second_order);
    double *table = scratch.at_least(radial::table_size(samples.columns));
    for (Index i = strip.first; i < strip.first + strip.width; i += lanes) {
        // The other pairs may overflow, and are set to zero in the end.
        const auto served = load(&strip.served[i]) != all(0);
        const Vec dr = load(&p.dr[i]), dz = load(&p.dz[i]);
        const radial::Rings rings{hn::MulAdd(dr, dr, dz * dz), all(2) * load(&p.r[i]) * load(&p.source_r[i]), versines,
                                  samples.columns, integrands.is_radial ? 0.0 : 1.0};
        const bool is_full = hn::AllTrue(tag, served), is_empty = hn::AllFalse(tag, served);
        Index medium = -1;
        for (const Share &share : integrands.shares) {
            if (is_empty) break;
            if (share.medium != medium)
                radial::write_table(rings, wavenumbers[medium = share.medium], split, second, table);
            const double *from = table + share.component * rings.length * radial::per_angle;
            double *to = &samples(share.integrand * strip.width + i - strip.first, 0);
            if (integrands.is_radial) {
                add_radial_share(share, split, rings.length, from, to, samples.stride);
                continue;
            }
            const Factors factors = factors_of(strip, i, share, integrands.list[share.integrand].direction, split);
            if (!is_second_order(share)) {
                add_share<Form::first_order>(share.is_first, factors, rings, from, to, samples.stride);
            } else if (split) {
                add_share<Form::split_second_order>(share.is_first, factors, rings, from, to, samples.stride);
            } else {
                add_share<Form::second_order>(share.is_first, factors, rings, from, to, samples.stride);
            }
        }
        for (Index row = i - strip.first; !is_full && row < samples.rows; row += strip.width) {
            for (Index j = 0; j < samples.columns; ++j)
                store(hn::IfThenElseZero(served, load(&samples(row, j))), &samples(row, j));
        }
    }
}

void add_strip(const Strip &strip, Direction direction, MatrixView<const double> modes, double *plane) {
    for (Index i = 0; i < strip.width; i += lanes) {
        const auto distant = load(&strip.distant[strip.first + i]) != all(0);
        const double *from = &modes(i, 0);
        double *to = plane + strip.first + i;
        if (direction != Direction::azimuthal) {
            for (Index n = 0; n < modes.columns; ++n, from += modes.stride, to += batch_size)
                store(load(to) + load(from), to);
            continue;
        }
        const auto by_parts = hn::And(distant, load(&strip.served[strip.first + i]) != all(0));
        const Vec live = load(&strip.live_modes[strip.first + i]);
        for (Index n = 1; n < modes.columns; ++n) {
            from += modes.stride;
            to += batch_size;
            const Vec difference = load(from + modes.stride) - load(from - modes.stride);
            const Vec degree = all(real(n)), plain = hn::IfThenElseZero(degree < live, degree * load(from));
            store(load(to) + hn::IfThenElse(by_parts, difference, plain), to);
        }
    }
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(sample_strip);
HWY_EXPORT(add_strip);

void sample_integrands(const Strip &strip, const Integrands &integrands, std::span<const Complex> wavenumbers,
                       const double *versines, MatrixView<double> samples, Buffer<double> &scratch) {
    HWY_DYNAMIC_DISPATCH(sample_strip)(strip, integrands, wavenumbers, versines, samples, scratch);
}

void add_to_plane(const Strip &strip, Direction direction, MatrixView<const double> modes, double *plane) {
    HWY_DYNAMIC_DISPATCH(add_strip)(strip, direction, modes, plane);
}

}  // namespace axibie
#endif
