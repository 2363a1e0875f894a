// Short names for Highway vectors of real and complex numbers. Included once for each SIMD target.
#if defined(AXIBIE_SIMD_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXIBIE_SIMD_INL
#undef AXIBIE_SIMD_INL
#else
#define AXIBIE_SIMD_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include "support/numbers.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE::simd {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Vec = hn::Vec<Tag>;
inline constexpr Tag tag;
inline constexpr Index lanes = hn::MaxLanes(tag);

HWY_INLINE Vec all(double x) { return hn::Set(tag, x); }
HWY_INLINE Vec load(const double *from) { return hn::LoadU(tag, from); }
HWY_INLINE void store(Vec v, double *to) { hn::StoreU(v, tag, to); }
HWY_INLINE double largest(Vec v) { return hn::GetLane(hn::MaxOfLanes(tag, v)); }
HWY_INLINE double total(Vec v) { return hn::GetLane(hn::SumOfLanes(tag, v)); }

struct ComplexVec {
    Vec re, im;
};

HWY_INLINE ComplexVec all(Complex x) { return {all(x.real()), all(x.imag())}; }
HWY_INLINE ComplexVec operator+(ComplexVec a, ComplexVec b) { return {a.re + b.re, a.im + b.im}; }
HWY_INLINE ComplexVec operator-(ComplexVec a, ComplexVec b) { return {a.re - b.re, a.im - b.im}; }
HWY_INLINE ComplexVec operator+(ComplexVec a, double b) { return {a.re + all(b), a.im}; }
HWY_INLINE ComplexVec operator*(Vec a, ComplexVec b) { return {a * b.re, a * b.im}; }
HWY_INLINE ComplexVec operator*(ComplexVec a, ComplexVec b) {
    return {hn::NegMulAdd(a.im, b.im, a.re * b.re), hn::MulAdd(a.im, b.re, a.re * b.im)};
}
HWY_INLINE ComplexVec choose(hn::Mask<Tag> mask, ComplexVec yes, ComplexVec no) {
    return {hn::IfThenElse(mask, yes.re, no.re), hn::IfThenElse(mask, yes.im, no.im)};
}

// The compiler would copy a whole struct through memory, in halves that stall the next load.
HWY_INLINE ComplexVec choose(bool condition, ComplexVec yes, ComplexVec no) {
    return {condition ? yes.re : no.re, condition ? yes.im : no.im};
}

// exp(i phase). Highway's own sine and cosine each reduce the argument, and only up to 39000.
HWY_INLINE ComplexVec turned_by(Vec phase) {
    // x = phase / 2 - n pi / 2 lies in [-pi/4, pi/4], and exp(i phase) = (-1)^n exp(ix)^2.
    const Vec n = hn::Round(phase * all(1 / pi));
    Vec x = hn::NegMulAdd(n, all(0x1.921fb5p+0), all(0.5) * phase);
    x = hn::NegMulAdd(n, all(0x1.110b4611a6263p-26), x);
    x = hn::Min(hn::Max(x, all(-1)), all(1));
    const Vec x2 = x * x;
    Vec sine = all(1.0 / 355687428096000), cosine = all(1.0 / 20922789888000);
    for (const double c :
         {-1.0 / 1307674368000, 1.0 / 6227020800, -1.0 / 39916800, 1.0 / 362880, -1.0 / 5040, 1.0 / 120, -1.0 / 6}) {
        sine = hn::MulAdd(sine, x2, all(c));
    }
    for (const double c :
         {-1.0 / 87178291200, 1.0 / 479001600, -1.0 / 3628800, 1.0 / 40320, -1.0 / 720, 1.0 / 24, -0.5, 1.0}) {
        cosine = hn::MulAdd(cosine, x2, all(c));
    }
    sine = hn::MulAdd(sine * x2, x, x);
    const Vec half = all(0.5) * n, sign = hn::IfThenElse(hn::Floor(half) == half, all(1), all(-1));
    return {sign * (cosine - sine) * (cosine + sine), (sign + sign) * sine * cosine};
}

// exp(ikR)
HWY_INLINE ComplexVec wave(Complex k, Vec distance) {
    const ComplexVec turned = turned_by(all(k.real()) * distance);
    return (k.imag() == 0 ? all(1) : hn::Exp(tag, hn::Max(all(-k.imag()) * distance, all(-800)))) * turned;
}

}  // namespace axibie::HWY_NAMESPACE::simd
HWY_AFTER_NAMESPACE();

#endif
