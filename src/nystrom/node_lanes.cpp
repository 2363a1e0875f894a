#include "nystrom/node_lanes.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "nystrom/node_lanes.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

// One vector of the run, from its pair i on.
template <Sweep sweep, class AnyTag>
HWY_INLINE void add_vector(AnyTag any, const PairRun &run, Index i, RingPairs &pairs) {
    const auto target = [&](NodeLanes::Field field) HWY_ATTR {
        const double *from = run.targets.of(field) + run.target;
        return sweep == Sweep::rows ? hn::LoadU(any, from + i) : hn::Set(any, *from);
    };
    const auto source = [&](NodeLanes::Field field) HWY_ATTR {
        const double *from = run.sources.of(field) + run.source;
        return sweep == Sweep::columns ? hn::LoadU(any, from + i) : hn::Set(any, *from);
    };
    const auto r = target(NodeLanes::r), r_rest = target(NodeLanes::r_rest), source_r = source(NodeLanes::r);
    const auto z = target(NodeLanes::z), z_rest = target(NodeLanes::z_rest);
    const auto dr = (r - source_r) + (r_rest - source(NodeLanes::r_rest));
    const auto dz = (z - source(NodeLanes::z)) + (z_rest - source(NodeLanes::z_rest));
    const auto target_nr = target(NodeLanes::normal_r), target_nz = target(NodeLanes::normal_z);
    const auto source_nr = source(NodeLanes::normal_r), source_nz = source(NodeLanes::normal_z);
    const auto evenness = source(NodeLanes::evenness);
    const Index lane = pairs.count + i;
    hn::StoreU(r + r_rest, any, &pairs.r[lane]);
    hn::StoreU(z + z_rest, any, &pairs.z[lane]);
    hn::StoreU(source_r, any, &pairs.source_r[lane]);
    hn::StoreU(dr, any, &pairs.dr[lane]);
    hn::StoreU(dz, any, &pairs.dz[lane]);
    hn::StoreU(target_nr, any, &pairs.target_nr[lane]);
    hn::StoreU(target_nz, any, &pairs.target_nz[lane]);
    hn::StoreU(source_nr, any, &pairs.source_nr[lane]);
    hn::StoreU(source_nz, any, &pairs.source_nz[lane]);
    hn::StoreU(target_nr * dr + target_nz * dz, any, &pairs.target_dot[lane]);
    hn::StoreU(source_nr * dr + source_nz * dz, any, &pairs.source_dot[lane]);
    hn::StoreU(evenness, any, &pairs.source_evenness[lane]);
}

// The last vector steps back, so that it does not overhang.
template <Sweep sweep>
HWY_INLINE void add_sweep(const PairRun &run, RingPairs &pairs) {
    const Index count = run.count;
    if (count < lanes) {
        for (Index i = 0; i < count; ++i) add_vector<sweep>(hn::CappedTag<double, 1>(), run, i, pairs);
    } else {
        for (Index i = 0; i < count; i += lanes) add_vector<sweep>(tag, run, std::min(i, count - lanes), pairs);
    }
    pairs.count += count;
}

void add_run(const PairRun &run, RingPairs &pairs) {
    run.sweep == Sweep::rows ? add_sweep<Sweep::rows>(run, pairs) : add_sweep<Sweep::columns>(run, pairs);
}

}  // namespace
}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(add_run);

void NodeLanes::assign(const Equation &equation, std::span<const Slot> slots, bool are_targets) {
    count_ = count_of(slots);
    values_.resize(fields * count_);
    places_.resize(count_);
    for (Index i = 0; i < count_; ++i) {
        const Node &node = equation.grid->nodes()[slots[i].node];
        const Point normal = (are_targets ? equation.taper(slots[i].node) : 1) * node.normal;
        const PrecisePoint &at = node.position;
        const std::array values{at.r.high, at.r.low, at.z.high, at.z.low, normal.r, normal.z, node.evenness};
        for (Index field = 0; field < fields; ++field) values_[field * count_ + i] = values[field];
        places_[i] = slots[i].place;
    }
}

void PairRun::add_to(RingPairs &pairs) const { HWY_DYNAMIC_DISPATCH(add_run)(*this, pairs); }

}  // namespace axibie
#endif
