// Short names for Highway vectors of real and complex numbers. Included once for each SIMD target.
#if defined(AXIBIE_SIMD_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXIBIE_SIMD_INL
#undef AXIBIE_SIMD_INL
#else
#define AXIBIE_SIMD_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <array>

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

struct VectorVec {
    Vec x, y, z;
};

HWY_INLINE VectorVec operator-(VectorVec a, VectorVec b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
HWY_INLINE Vec dot(VectorVec a, VectorVec b) { return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z)); }
HWY_INLINE VectorVec multiply_add(Vec a, VectorVec b, VectorVec c) {
    return {hn::MulAdd(a, b.x, c.x), hn::MulAdd(a, b.y, c.y), hn::MulAdd(a, b.z, c.z)};
}
// The components lie `stride` apart. One vector fills all the lanes.
HWY_INLINE VectorVec several(const double *x, Index stride) {
    return {load(x), load(x + stride), load(x + 2 * stride)};
}
HWY_INLINE VectorVec one(const double *x, Index stride) { return {all(x[0]), all(x[stride]), all(x[2 * stride])}; }
HWY_INLINE void store(VectorVec v, double *x, Index stride) {
    store(v.x, x);
    store(v.y, x + stride);
    store(v.z, x + 2 * stride);
}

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

// exp(i phase) for some vectors, which go in step because each operation waits for the last.
// Highway's own sine and cosine each reduce the argument, and only up to 39000.
template <int count>
HWY_INLINE void turn_in_step(const Vec *phases, ComplexVec *turns) {
    // x = phase / 2 - n pi / 2 lies in [-pi/4, pi/4], and exp(i phase) = (-1)^n exp(ix)^2.
    constexpr double rounder = 0x1.8p52;  // leaves n in the last bits of a sum
    Vec x[count], x2[count], sine[count], cosine[count], sign[count];
    for (int i = 0; i < count; ++i) {
        const Vec rounded = hn::MulAdd(phases[i], all(1 / pi), all(rounder)), n = rounded - all(rounder);
        sign[i] = hn::BitCast(tag, hn::ShiftLeft<63>(hn::BitCast(hn::RebindToUnsigned<Tag>(), rounded)));
        x[i] = hn::NegMulAdd(n, all(0x1.921fb5p+0), all(0.5) * phases[i]);
        x[i] = hn::NegMulAdd(n, all(0x1.110b4611a6263p-26), x[i]);
        x[i] = hn::Min(hn::Max(x[i], all(-1)), all(1));
        x2[i] = x[i] * x[i];
        sine[i] = all(1.0 / 355687428096000);
        cosine[i] = hn::MulAdd(all(1.0 / 20922789888000), x2[i], all(-1.0 / 87178291200));
    }
    static constexpr std::array<std::array<double, 2>, 7> taylor{{{-1.0 / 1307674368000, 1.0 / 479001600},
                                                                  {1.0 / 6227020800, -1.0 / 3628800},
                                                                  {-1.0 / 39916800, 1.0 / 40320},
                                                                  {1.0 / 362880, -1.0 / 720},
                                                                  {-1.0 / 5040, 1.0 / 24},
                                                                  {1.0 / 120, -0.5},
                                                                  {-1.0 / 6, 1}}};
    for (const std::array<double, 2> &term : taylor) {
        for (int i = 0; i < count; ++i) {
            sine[i] = hn::MulAdd(sine[i], x2[i], all(term[0]));
            cosine[i] = hn::MulAdd(cosine[i], x2[i], all(term[1]));
        }
    }
    for (int i = 0; i < count; ++i) {
        const Vec s = hn::MulAdd(sine[i] * x2[i], x[i], x[i]), c = cosine[i];
        turns[i] = {hn::Xor(sign[i], (c - s) * (c + s)), hn::Xor(sign[i], (s + s) * c)};
    }
}

}  // namespace axibie::HWY_NAMESPACE::simd
HWY_AFTER_NAMESPACE();

#endif
