#include "systems/direct/cost_model.hpp"

#include "systems/direct/skeletons.hpp"

namespace axibie {
namespace {

// The ranks met on spheres, tori and corners, with a margin.
double usual_rank(const SystemSize &size) { return 12 + 1.1 * size.traits.e_folds(); }
// What waves add to the rank of a half of the curve.
double wave_rank(const SystemSize &size) { return size.traits.wavenumber * size.arc_length / 3; }

double fast_entries(const SystemSize &size) {
    const double leaf = real(leaf_panels(static_cast<Index>(size.order))) * size.order, rank = usual_rank(size);
    const double near = 4 * size.order * std::exp(size.traits.e_folds() / (2 * size.order)) / 6;
    return size.nodes * (leaf + 4 * square(rank) / leaf + near) + 10 * wave_rank(size) * (wave_rank(size) + 4 * rank);
}

// In nanoseconds of one core, to within a factor of two.
double forecast_time(const SystemSize &size, Method method) {
    const KernelTraits &traits = size.traits;
    const double outputs = real(traits.rows * traits.columns);
    const double pair = !traits.known_form  ? 2000 + 30 * size.modes
                        : traits.parts == 1 ? 15 + outputs * size.modes
                                            : (1 + outputs) * (100 + 3 * size.modes);
    const double flop = 0.033 * outputs * real(traits.rows * traits.parts * traits.parts) * size.modes;
    if (method == Method::dense) return square(size.nodes) * (pair + 0.67 * flop * (size.nodes + 150));
    return size.nodes * (550 * pair + 6000 * real(traits.planes()) + 25'000 * flop) +
           12 * flop * std::pow(wave_rank(size), 3);
}

}  // namespace

double forecast_bytes(const SystemSize &size, Method method) {
    const double per_entry = sizeof(double) * real(size.traits.planes()) * size.modes;
    if (method == Method::dense) return square(size.nodes) * per_entry;
    return fast_entries(size) * per_entry + 1500 * size.nodes * real(size.traits.parts);
}

Method resolve_method(const SystemSize &size, Method asked, double available_bytes) {
    if (asked != Method::automatic) return asked;
    const double dense_bytes = forecast_bytes(size, Method::dense);
    if (dense_bytes > available_bytes && forecast_bytes(size, Method::fast) < dense_bytes) return Method::fast;
    return forecast_time(size, Method::dense) <= forecast_time(size, Method::fast) ? Method::dense : Method::fast;
}

}  // namespace axibie
