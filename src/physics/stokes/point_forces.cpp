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

// Of one load, at the vector of targets from `first`. `inverses` holds 1 / R for each source.
template <bool with_stresslets, bool with_traction>
void add_load(const PointSum &sum, Index load_number, Index first, const double *inverses) {
    const Index from = sum.sources.padded(), to = sum.targets.padded();
    const double *forces = sum.strengths + 6 * load_number * from;
    const VectorVec target = several(sum.targets.place(0) + first, to),
                    facing = several(sum.targets.normal(0) + first, to);
    VectorVec velocity{all(0), all(0), all(0)}, traction = velocity;
    for (Index j = 0; j < sum.sources.count(); ++j) {
        const VectorVec d = target - one(sum.sources.place(0) + j, from), force = one(forces + j, from);
        const Vec inverse = load(inverses + j * lanes), inverse2 = inverse * inverse, cubed = inverse * inverse2;
        Vec along = dot(d, force);
        if constexpr (with_traction) traction = multiply_add(cubed * inverse2 * along * dot(d, facing), d, traction);
        if constexpr (with_stresslets) {
            along = hn::MulAdd(all(6) * inverse2 * dot(d, one(forces + 3 * from + j, from)),
                               dot(d, one(sum.sources.normal(0) + j, from)), along);
        }
        velocity = multiply_add(cubed * along, d, multiply_add(inverse, force, velocity));
    }
    double *fields = sum.fields + 6 * load_number * to + first;
    store(multiply_add(all(1 / (8 * pi)), velocity, several(fields, to)), fields, to);
    if constexpr (with_traction)
        store(multiply_add(all(-3 / (4 * pi)), traction, several(fields + 3 * to, to)), fields + 3 * to, to);
}

}  // namespace

// The roots come first, as they queue for one slow unit and serve all loads.
void add_stokes_fields(const PointSum &sum) {
    const Index from = sum.sources.padded();
    const auto add = sum.with_derivative ? add_load<false, true>
                     : sum.with_dipoles  ? add_load<true, false>
                                         : add_load<false, false>;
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
        for (Index number = 0; number < sum.loads; ++number) add(sum, number, first, inverses.data());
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
