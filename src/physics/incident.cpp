#include "physics/incident.hpp"

namespace axibie {

Incident::Values Incident::at(std::span<const Source> sources, Index medium, Index field, Vector point,
                              Index left_out) const {
    Values sum{}, image{};
    const bool is_mirrored = mirror && medium < mirror->media_above;
    for (const Source &source : sources) {
        if (source.medium != medium || source.region == left_out) continue;
        physics.add_source_field(source, wavenumbers[medium], field, point, sum.data());
        if (is_mirrored)
            physics.add_source_field(source, wavenumbers[medium], field, mirror->of_point(point), image.data());
    }
    image[2] = -image[2];
    for (Index c = 0; c < count_of(sum) && is_mirrored; ++c) sum[c] += mirror->parity * image[c];
    if (sources.empty() || !physics.fields()[field].has_coefficient) return sum;
    for (Complex &component : sum) component *= coefficients[medium];
    return sum;
}

}  // namespace axibie
