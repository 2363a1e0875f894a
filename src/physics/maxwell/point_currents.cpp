// The fields of point currents and charges, as components.hpp gives them. SIMD goes across targets.
#include "physics/maxwell/physics.hpp"
#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/maxwell/point_currents.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

// What is kept of each source, for one vector of targets: ik G, and the three components of grad G.
constexpr Index per_source = 8 * lanes, numbers = 2 * electromagnetic_dimension;

HWY_INLINE void write_kernels(const PointSum &sum, Index first, double *kernels) {
    constexpr int step = 4;
    const Index from = sum.sources.padded();
    const VectorVec target = several(sum.targets.place(0) + first, sum.targets.padded());
    const ComplexVec ik = all(Complex(0, 1) * sum.wavenumber);
    for (Index j = 0; j < sum.sources.count(); j += step) {
        Vec distances[step], phases[step];  // NOLINT(*-avoid-c-arrays): std::array would drop the vector's attributes
        std::array<ComplexVec, step> turns;
        for (int k = 0; k < step; ++k) {
            const VectorVec d = target - one(sum.sources.place(0) + j + k, from);
            distances[k] = hn::Sqrt(dot(d, d));
            phases[k] = ik.im * distances[k];
        }
        turn_in_step<step>(phases, turns.data());
        for (int k = 0; k < step; ++k, kernels += per_source) {
            const Vec inverse = all(1) / distances[k];
            Vec size = all(0.25 / pi) * inverse;
            if (sum.wavenumber.imag() != 0) size *= hn::Exp(tag, hn::Max(ik.re * distances[k], all(-800)));
            const ComplexVec green = size * turns[k], wave = ik * green, slope = inverse * (wave - inverse * green);
            const VectorVec d = target - one(sum.sources.place(0) + j + k, from);
            store(wave.re, kernels);
            store(wave.im, kernels + lanes);
            store({slope.re * d.x, slope.re * d.y, slope.re * d.z}, kernels + 2 * lanes, 2 * lanes);
            store({slope.im * d.x, slope.im * d.y, slope.im * d.z}, kernels + 3 * lanes, 2 * lanes);
        }
    }
}

HWY_INLINE ComplexVec at(const double *values, Index number, Index stride) {
    return {load(values + 2 * number * stride), load(values + (2 * number + 1) * stride)};
}

HWY_INLINE ComplexVec plus(ComplexVec sum, ComplexVec a, ComplexVec b) {
    return {hn::NegMulAdd(a.im, b.im, hn::MulAdd(a.re, b.re, sum.re)),
            hn::MulAdd(a.im, b.re, hn::MulAdd(a.re, b.im, sum.im))};
}

HWY_INLINE ComplexVec minus(ComplexVec sum, ComplexVec a, ComplexVec b) {
    return {hn::MulAdd(a.im, b.im, hn::NegMulAdd(a.re, b.re, sum.re)),
            hn::NegMulAdd(a.im, b.re, hn::NegMulAdd(a.re, b.im, sum.im))};
}

// Of one current and its charge, times a sign: the field of their own kind, or the curl, which is of the other.
template <bool is_curl>
HWY_INLINE void add_field(const PointSum &sum, const double *kernels, const double *strengths, double sign,
                          double *fields) {
    const Index from = sum.sources.padded(), to = sum.targets.padded();
    std::array<ComplexVec, 3> sums{};
    for (ComplexVec &own : sums) own = {all(0), all(0)};
    for (Index j = 0; j < sum.sources.count(); ++j, kernels += per_source) {
        const auto strength = [&](Index c) HWY_ATTR {
            return ComplexVec{all(strengths[2 * c * from + j]), all(strengths[(2 * c + 1) * from + j])};
        };
        for (int c = 0; c < 3; ++c) {
            const int next = (c + 1) % 3, last = (c + 2) % 3;
            sums[c] = is_curl ? minus(plus(sums[c], at(kernels, 1 + next, lanes), strength(last)),
                                      at(kernels, 1 + last, lanes), strength(next))
                              : minus(plus(sums[c], at(kernels, 0, lanes), strength(c)), at(kernels, 1 + c, lanes),
                                      strength(3));
        }
    }
    for (Index c = 0; c < 3; ++c) {
        const ComplexVec whole = at(fields, c, to) + all(sign) * sums[c];
        store(whole.re, fields + 2 * c * to);
        store(whole.im, fields + (2 * c + 1) * to);
    }
}

void add_maxwell_fields(const PointSum &sum) {
    const Index from = sum.sources.padded(), to = sum.targets.padded(), block = 2 * electromagnetic_dimension;
    std::vector<Index> used;  // 2 load, plus 1 for the electric currents
    for (Index k = 0; k < 2 * sum.loads; ++k) {
        const double *own = sum.strengths + k * block * from;
        if (std::any_of(own, own + block * from, [](double x) { return x != 0; })) used.push_back(k);
    }
    std::vector<double> kernels(from * per_source);
    for (Index first = 0; first < sum.targets.count(); first += lanes) {
        write_kernels(sum, first, kernels.data());
        for (const Index k : used) {
            const double *strengths = sum.strengths + k * block * from;
            double *electric = sum.fields + k / 2 * 2 * numbers * to + first, *magnetic = electric + block * to;
            const bool is_electric = k % 2 == 1;
            add_field<false>(sum, kernels.data(), strengths, 1, is_electric ? electric : magnetic);
            add_field<true>(sum, kernels.data(), strengths, is_electric ? 1 : -1, is_electric ? magnetic : electric);
        }
    }
}

}  // namespace
}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(add_maxwell_fields);

// The scalars are left at zero, which is what the whole of any other body makes.
void Maxwell::add_point_fields(const PointSum &sum) const { HWY_DYNAMIC_DISPATCH(add_maxwell_fields)(sum); }

}  // namespace axibie
#endif
