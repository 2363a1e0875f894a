#include "systems/direct/planar_pivots.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "systems/direct/planar_pivots.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

HWY_INLINE Vec squared_distance(Vec r, Vec z, Point place) {
    const Vec across = r - all(place.r), along = z - all(place.z);
    return hn::MulAdd(across, across, along * along);
}

double multiply_sizes(PlanarPivots::Side &side, Point zero, Point pole) {
    // The first keeps places that coincide from dividing by zero, and the second keeps sizes from turning subnormal.
    constexpr double least_square = 1e-120, least_size = 1e-120;
    const Vec scale = all(1 / side.sizes[side.peak]);
    Vec greatest = all(0);
    for (Index i = 0; i < count_of(side.sizes); i += lanes) {
        const Vec r = load(&side.r[i]), z = load(&side.z[i]);
        const Vec size = scale * load(&side.sizes[i]) *
                         (squared_distance(r, z, zero) / (squared_distance(r, z, pole) + all(least_square)));
        const Vec kept = hn::IfThenElseZero(size > all(least_size), size);
        store(kept, &side.sizes[i]);
        greatest = hn::Max(greatest, kept);
    }
    const double size = largest(greatest);
    for (Index i = 0; size > 0; i += lanes) {
        const auto lane = hn::FindFirstTrue(tag, load(&side.sizes[i]) == all(size));
        if (lane < 0) continue;
        side.peak = i + lane;
        break;
    }
    return size;
}

}  // namespace
}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(multiply_sizes);

PlanarPivots::Side::Side(std::span<const Point> places) {
    constexpr Index widest_vector = 8;
    const Index padded = chunks(count_of(places), widest_vector) * widest_vector;
    for (std::vector<double> *list : {&r, &z, &sizes}) list->resize(padded);
    for (Index i = 0; i < count_of(places); ++i) {
        r[i] = places[i].r;
        z[i] = places[i].z;
        sizes[i] = 1;
    }
}

double PlanarPivots::Side::multiply(Point zero, Point pole) {
    return HWY_DYNAMIC_DISPATCH(multiply_sizes)(*this, zero, pole);
}

PlanarPivots::PlanarPivots(std::span<const Point> targets, std::span<const Point> sources, double accuracy)
    : sources_(sources), is_spent_(sources.empty()) {
    Side of_targets(targets);
    for (double residual = 1; residual > square(accuracy) && !is_spent_;) {
        const Point x = poles_.emplace_back(of_targets.peak_place()), z = sources_.peak_place();
        chosen_.push_back(sources_.peak);
        const double on_sources = sources_.multiply(z, x);
        is_spent_ = on_sources == 0;
        residual *= on_sources * of_targets.multiply(x, z);
    }
}

const std::vector<Index> &PlanarPivots::sources(Index count) {
    while (count_of(chosen_) < count && !is_spent_) {
        const Point pole = poles_[count_of(chosen_) % rank()];
        chosen_.push_back(sources_.peak);
        is_spent_ = sources_.multiply(sources_.peak_place(), pole) == 0;
    }
    return chosen_;
}

}  // namespace axibie
#endif
