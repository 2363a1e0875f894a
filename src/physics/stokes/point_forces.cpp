// The velocities of point forces and stresslets, as kernel.hpp gives them. SIMD goes across targets.
#include <array>

#include "physics/stokes/physics.hpp"
#include "support/error.hpp"
#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/stokes/point_forces.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

// Of `width` loads, at the vector of targets from `first`. `inverses` holds 1 / R for each source.
template <bool with_stresslets, bool with_traction, int width>
void add_loads(const PointSum &sum, Index first_load, Index first, const double *inverses) {
    const Index from = sum.sources.padded(), to = sum.targets.padded();
    const VectorVec target = several(sum.targets.place(0) + first, to),
                    facing = several(sum.targets.normal(0) + first, to);
    std::array<VectorVec, width> velocity, traction;
    for (int k = 0; k < width; ++k) velocity[k] = traction[k] = {all(0), all(0), all(0)};
    for (Index j = 0; j < sum.sources.count(); ++j) {
        const VectorVec d = target - one(sum.sources.place(0) + j, from);
        const Vec inverse = load(inverses + j * lanes), inverse2 = inverse * inverse, cubed = inverse * inverse2;
        const Vec of_stresslet = all(6) * inverse2 * dot(d, one(sum.sources.normal(0) + j, from)),
                  of_traction = cubed * inverse2 * dot(d, facing);
        for (int k = 0; k < width; ++k) {
            const double *strengths = sum.strengths + 6 * (first_load + k) * from + j;
            const VectorVec force = one(strengths, from);
            Vec along = dot(d, force);
            if constexpr (with_traction) traction[k] = multiply_add(of_traction * along, d, traction[k]);
            if constexpr (with_stresslets)
                along = hn::MulAdd(of_stresslet, dot(d, one(strengths + 3 * from, from)), along);
            velocity[k] = multiply_add(cubed * along, d, multiply_add(inverse, force, velocity[k]));
        }
    }
    for (int k = 0; k < width; ++k) {
        double *fields = sum.fields + 6 * (first_load + k) * to + first;
        store(multiply_add(all(1 / (8 * pi)), velocity[k], several(fields, to)), fields, to);
        if constexpr (with_traction)
            store(multiply_add(all(-3 / (4 * pi)), traction[k], several(fields + 3 * to, to)), fields + 3 * to, to);
    }
}

// The sums of three loads fill the registers.
template <bool with_stresslets, bool with_traction>
void add_all_loads(const PointSum &sum, Index first, const double *inverses) {
    Index next = 0;
    for (; next + 3 <= sum.loads; next += 3) add_loads<with_stresslets, with_traction, 3>(sum, next, first, inverses);
    for (; next < sum.loads; ++next) add_loads<with_stresslets, with_traction, 1>(sum, next, first, inverses);
}

}  // namespace

// The roots come first, as they queue for one slow unit and serve all loads.
void add_stokes_fields(const PointSum &sum) {
    const Index from = sum.sources.padded();
    const auto add = sum.with_derivative ? add_all_loads<false, true>
                     : sum.with_dipoles  ? add_all_loads<true, false>
                                         : add_all_loads<false, false>;
    std::vector<double> inverses(from * lanes);
    for (Index first = 0; first < sum.targets.count(); first += lanes) {
        const VectorVec target = several(sum.targets.place(0) + first, sum.targets.padded());
        for (Index j = 0; j < sum.sources.count(); j += 2) {
            const VectorVec a = target - one(sum.sources.place(0) + j, from),
                            b = target - one(sum.sources.place(0) + j + 1, from);
            const Vec to_a = hn::Sqrt(dot(a, a)), to_b = hn::Sqrt(dot(b, b)), of_both = all(1) / (to_a * to_b);
            store(of_both * to_b, &inverses[j * lanes]);
            store(of_both * to_a, &inverses[(j + 1) * lanes]);
        }
        add(sum, first, inverses.data());
    }
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(add_stokes_fields);

void Stokes::add_point_fields(const PointSum &sum) const {
    if (sum.with_derivative && sum.with_dipoles)
        fail(AXIBIE_ERROR_UNSUPPORTED, "no equation of Stokes flow takes the traction of a stresslet");
    HWY_DYNAMIC_DISPATCH(add_stokes_fields)(sum);
}

}  // namespace axibie
#endif
