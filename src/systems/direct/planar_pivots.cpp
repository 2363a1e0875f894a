#include "systems/direct/planar_pivots.hpp"

#include <algorithm>

namespace axibie {

PlanarPivots::Side::Side(std::span<const Point> places) : sizes(places.size(), 1.0) {
    for (const Point place : places) {
        r.push_back(place.r);
        z.push_back(place.z);
    }
}

double PlanarPivots::Side::multiply(Point zero, Point pole) {
    constexpr double least_square = 1e-150;  // keeps places that coincide from dividing by zero
    const Index count = count_of(sizes);
    const double scale = 1 / sizes[peak];
    for (Index i = 0; i < count; ++i) {
        sizes[i] *= scale * (square(r[i] - zero.r) + square(z[i] - zero.z)) /
                    (square(r[i] - pole.r) + square(z[i] - pole.z) + least_square);
    }
    double largest = 0;
    for (Index i = 0; i < count; ++i) {
        if (sizes[i] > largest) largest = sizes[peak = i];
    }
    return largest;
}

PlanarPivots::PlanarPivots(std::span<const Point> targets, std::span<const Point> sources, double accuracy)
    : sources_(sources), is_spent_(sources.empty()) {
    Side of_targets(targets);
    for (double residual = 1; residual > square(accuracy) && !is_spent_;) {
        const Point x = poles_.emplace_back(of_targets.peak_place()), z = sources_.peak_place();
        chosen_.push_back(sources_.peak);
        const double on_sources = sources_.multiply(z, x);
        is_spent_ = on_sources < std::numeric_limits<double>::min();
        residual *= on_sources * of_targets.multiply(x, z);
    }
}

const std::vector<Index> &PlanarPivots::sources(Index count) {
    while (count_of(chosen_) < count && !is_spent_) {
        const Point pole = poles_[count_of(chosen_) % rank()];
        chosen_.push_back(sources_.peak);
        is_spent_ = sources_.multiply(sources_.peak_place(), pole) < std::numeric_limits<double>::min();
    }
    return chosen_;
}

}  // namespace axibie
