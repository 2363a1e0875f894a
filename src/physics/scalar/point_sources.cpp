// The formulas are those of helmholtz/samples.cpp. SIMD goes across targets.
#include "physics/scalar/point_sources.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/scalar/point_sources.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

struct VectorVec {
    Vec x, y, z;
};

HWY_INLINE Vec dot(VectorVec a, VectorVec b) { return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z)); }
HWY_INLINE VectorVec several(const std::array<std::vector<double>, 3> &v, Index i) {
    return {load(&v[0][i]), load(&v[1][i]), load(&v[2][i])};
}
HWY_INLINE VectorVec one(const std::array<std::vector<double>, 3> &v, Index i) {
    return {all(v[0][i]), all(v[1][i]), all(v[2][i])};
}
HWY_INLINE void accumulate(Vec value, double *to) { store(hn::MulAdd(all(0.25 / pi), value, load(to)), to); }

template <bool is_complex, bool with_derivative>
void add_fields(const PointSum &sum) {
    const Index from = sum.sources.padded(), to = sum.targets.padded();
    const double *strengths = sum.strengths;
    const ComplexVec ik = all(Complex(-sum.wavenumber.imag(), sum.wavenumber.real()));
    for (Index i = 0; i < sum.targets.count; i += lanes) {
        const VectorVec target = several(sum.targets.place, i), target_normal = several(sum.targets.normal, i);
        ComplexVec value{all(0), all(0)}, derivative = value;
        for (Index j = 0; j < sum.sources.count; ++j) {
            const VectorVec source = one(sum.sources.place, j), normal = one(sum.sources.normal, j);
            const VectorVec d{target.x - source.x, target.y - source.y, target.z - source.z};
            const Vec distance2 = dot(d, d), inverse2 = all(1) / distance2, distance = hn::Sqrt(distance2);
            const Vec inverse = distance * inverse2, y = dot(normal, d) * inverse2;
            const Vec x = dot(target_normal, d) * inverse2, normals = dot(target_normal, normal) * inverse2;
            if constexpr (is_complex) {
                const ComplexVec charge{all(strengths[j]), all(strengths[from + j])};
                const ComplexVec dipole{all(strengths[2 * from + j]), all(strengths[3 * from + j])};
                const ComplexVec green = inverse * wave(sum.wavenumber, distance), w = distance * ik, slope = w + -1;
                value = value + green * (charge - y * (dipole * slope));
                if constexpr (with_derivative) {
                    derivative = derivative + green * (slope * (x * charge - normals * dipole) -
                                                       (x * y) * (dipole * ((w + -3) * w + 3)));
                }
            } else {
                const Vec charge = all(strengths[j]), dipole = all(strengths[from + j]);
                value.re = hn::MulAdd(inverse, hn::MulAdd(y, dipole, charge), value.re);
                if constexpr (with_derivative) {
                    derivative.re = hn::MulAdd(inverse, dipole * normals - x * hn::MulAdd(all(3) * y, dipole, charge),
                                               derivative.re);
                }
            }
        }
        accumulate(value.re, sum.fields + i);
        if (is_complex) accumulate(value.im, sum.fields + to + i);
        if (with_derivative) accumulate(derivative.re, sum.fields + (is_complex ? 2 : 1) * to + i);
        if (with_derivative && is_complex) accumulate(derivative.im, sum.fields + 3 * to + i);
    }
}

}  // namespace

void add_any_fields(const PointSum &sum) {
    if (sum.is_complex) return sum.with_derivative ? add_fields<true, true>(sum) : add_fields<true, false>(sum);
    return sum.with_derivative ? add_fields<false, true>(sum) : add_fields<false, false>(sum);
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(add_any_fields);

void add_scalar_point_fields(const PointSum &sum) { HWY_DYNAMIC_DISPATCH(add_any_fields)(sum); }

}  // namespace axibie
#endif
