// With w = ikR and ' for (1 / R) d/dR, 4 pi G' = (w - 1) e^w / R^3 and 4 pi G'' = (w^2 - 3w + 3) e^w / R^5.
// With x = n_x . (x - y) and y = n_y . (x - y), the four kernels are G, -y G', x G' and -n_x . n_y G' - x y G''.
#include "physics/helmholtz/samples.hpp"

#include <utility>

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/helmholtz/samples.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

// A function of w, and its part that is even in w and so smooth in the angle.
struct Parts {
    ComplexVec whole, even;
};

// The Taylor coefficients of ((w - 1) e^w + 1) / w^2, or of ((w^2 - 3w + 3) e^w - 3 + w^2 / 2) / w^4.
constexpr std::array<double, 20> taylor(bool second) {
    std::array<double, 20> c{};
    double factorial = second ? 24 : 2;
    for (int n = 0; n < 20; ++n) {
        c[n] = (n + 1) * (second ? n + 3 : 1) / factorial;
        factorial *= n + (second ? 5 : 3);
    }
    return c;
}

template <bool second>
HWY_INLINE Parts near_zero(ComplexVec w, bool real_k) {
    static constexpr std::array<double, 20> c = taylor(second);
    const ComplexVec w2 = w * w;
    ComplexVec even = all(Complex(c[18])), odd = all(Complex(c[19]));
    for (int n = 16; n >= 0; n -= 2) {
        if (real_k) {
            even.re = hn::MulAdd(even.re, w2.re, all(c[n]));
            odd.re = hn::MulAdd(odd.re, w2.re, all(c[n + 1]));
        } else {
            even = even * w2 + c[n];
            odd = odd * w2 + c[n + 1];
        }
    }
    return {even + w * odd, even};
}

// One medium at one vector of angles. The even parts of a complex k need the wave that runs backward.
template <bool real_k, bool split>
class Medium {
  public:
    HWY_INLINE Medium(Complex k, Vec distance, Vec inverse)
        : ik_(-k.imag(), k.real()),
          inverse_(inverse),
          w_(distance * all(ik_)),
          wave_(real_k ? turned_by(w_.im) : wave(k, distance)),
          back_wave_(needs_back_wave ? wave(-k, distance) : all(Complex())) {}

    [[nodiscard]] HWY_INLINE Parts exponential() const { return with_even(wave_, back_wave_); }
    [[nodiscard]] HWY_INLINE ComplexVec slope() const { return (inverse_ * inverse_ * inverse_) * ((w_ + -1) * wave_); }

    // R times what is left of 4 pi G', or of 4 pi G'', without its terms in 1 / R^3 and 1 / R^5
    template <bool second>
    [[nodiscard]] HWY_INLINE Parts rest() const {
        const auto small = hn::MulAdd(w_.re, w_.re, w_.im * w_.im) < all(1);
        const ComplexVec ahead = closed_form<second>(w_, wave_);
        const Parts parts =
            with_even(ahead, needs_back_wave ? closed_form<second>(all(-1) * w_, back_wave_) : all(Complex()));
        ComplexVec whole = parts.whole, even = parts.even;
        if (!hn::AllFalse(tag, small)) {
            const Parts series = near_zero<second>(w_, real_k);
            const ComplexVec square = all(ik_) * all(ik_), factor = choose(second, square * square, square);
            whole = choose(small, factor * series.whole, whole);
            even = choose(small, factor * series.even, even);
        }
        return {{whole.re, whole.im}, {even.re, even.im}};
    }

    [[nodiscard]] HWY_INLINE ComplexVec half_ik_squared() const { return all(0.5) * (all(ik_) * all(ik_)); }

  private:
    static constexpr bool needs_back_wave = split && !real_k;

    template <bool second>
    [[nodiscard]] HWY_INLINE ComplexVec closed_form(ComplexVec w, ComplexVec e) const {
        const Vec inverse2 = inverse_ * inverse_;
        if (!second) return inverse2 * ((w + -1) * e + 1);
        return (inverse2 * inverse2) * (((w + -3) * w + 3) * e + all(0.5) * (w * w) + -3);
    }
    [[nodiscard]] HWY_INLINE static Parts with_even(ComplexVec ahead, ComplexVec back) {
        return {{ahead.re, ahead.im}, choose(real_k, {ahead.re, all(0)}, all(0.5) * (ahead + back))};
    }

    Complex ik_;
    Vec inverse_;
    ComplexVec w_, wave_, back_wave_;
};

template <bool real_k, bool split>
void add_medium(const RingSampling &ring, Index medium, bool first, Complex *samples, Index stride) {
    const RingPairs &p = ring.pairs;
    const Index i = ring.pair, media = count_of(ring.wavenumbers), outputs = count_of(ring.directions);

    const double r = p.r[i], source_r = p.source_r[i], radial_normals = p.target_nr[i] * p.source_nr[i];
    const double distance2 = square(p.dr[i]) + square(p.dz[i]),
                 normals = radial_normals + p.target_nz[i] * p.source_nz[i];
    const bool far_azimuthal = !split && distance2 > 8 * r * source_r;
    bool hypersingular = false;
    for (Index output = 0; output < outputs; ++output)
        hypersingular |= ring.terms[output * media + medium].hypersingular != 0.0;

    for (Index j = 0; j < count_of(ring.versines); j += lanes) {
        const Vec c = load(ring.versines.data() + j),
                  distance = hn::Sqrt(hn::MulAdd(all(2 * r * source_r), c, all(distance2)));
        const Vec inverse = all(1) / distance, smoothed = split ? load(ring.band_limited_inverse + j) : inverse;
        const Vec excess = smoothed - inverse, y = hn::NegMulAdd(all(p.source_nr[i] * r), c, all(p.source_dot[i]));
        const Medium<real_k, split> at(ring.wavenumbers[medium], distance, inverse);

        const auto over_r = [&](const Parts &parts) HWY_ATTR { return inverse * parts.whole + excess * parts.even; };
        const ComplexVec green = over_r(at.exponential());
        ComplexVec slope_rest = all(Complex()), twice = all(Complex());
        if (split || hypersingular) slope_rest = over_r(at.template rest<false>());
        const ComplexVec slope = choose(split, slope_rest, at.slope());
        if (hypersingular) {
            const Vec xy = y * hn::MulAdd(all(p.target_nr[i] * source_r), c, all(p.target_dot[i]));
            // Of x y / R^3, the part that inverse powers with one versine cannot express.
            const Vec steep = split ? all(-0.5 * radial_normals) * c * smoothed : xy * inverse * inverse * inverse;
            twice = steep * at.half_ik_squared() - xy * over_r(at.template rest<true>()) -
                    hn::NegMulAdd(all(radial_normals), c, all(normals)) * slope_rest;
        }

        for (Index output = 0; output < outputs; ++output) {
            const Terms &terms = ring.terms[output * media + medium];
            ComplexVec value = all(Complex());
            if (ring.directions[output] == Direction::azimuthal) {
                value = all(terms.adjoint) * choose(far_azimuthal, slope, green);
            } else {
                const Heading along = heading(p, i, ring.directions[output]);
                const Vec x = hn::MulAdd(all(along.radial * source_r), c, all(along.dot));
                value = all(ring.single_factor * terms.single) * green +
                        (x * all(terms.adjoint) - y * all(terms.dipole)) * slope;
                if (hypersingular) value = value + all(terms.hypersingular) * twice;
            }
            value = all(0.25 / pi) * value;
            auto *to = reinterpret_cast<double *>(samples + output * stride + j);
            if (!first) {
                ComplexVec earlier = all(Complex());
                hn::LoadInterleaved2(tag, to, earlier.re, earlier.im);
                value = value + earlier;
            }
            hn::StoreInterleaved2(value.re, value.im, tag, to);
        }
    }
}

}  // namespace

void sample_ring(const RingSampling &ring, Complex *samples, Index stride) {
    bool first = true;
    for (Index medium = 0; medium < count_of(ring.wavenumbers); ++medium) {
        const Complex k = ring.wavenumbers[medium];
        if (k == 0.0) continue;
        const auto add = ring.band_limited_inverse != nullptr
                             ? (k.imag() == 0 ? add_medium<true, true> : add_medium<false, true>)
                             : (k.imag() == 0 ? add_medium<true, false> : add_medium<false, false>);
        add(ring, medium, std::exchange(first, false), samples, stride);
    }
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(sample_ring);

void sample_helmholtz(const RingSampling &ring, Complex *samples, Index stride) {
    HWY_DYNAMIC_DISPATCH(sample_ring)(ring, samples, stride);
}

}  // namespace axibie
#endif
