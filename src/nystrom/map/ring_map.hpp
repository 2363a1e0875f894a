// A field at many rings, without paying for every panel at every one of them.
#pragma once

#include "nystrom/ring_field.hpp"
#include "support/workers.hpp"

namespace axibie {

struct MapRequest {
    Index rings = 0;
    // Both are called from any thread. `use` gets the series of RingField::Reader::at, once for each ring.
    // The kernel may depend on the targets' body, which is one for all, but not on their normals.
    std::function<Target(Index ring)> target;
    std::function<void(Index ring, const std::vector<FourierSeries> &series, Index worker)> use;
    // By load, the size that the field would have by the surfaces if nothing cancelled. It sets the noise to expect.
    std::function<std::vector<double>()> sizes;
};

// For MapRequest::sizes, from some loads of the densities that make the field.
std::vector<double> field_sizes(const RingField &field, const Spectrum &density, Index first_load, Index loads,
                                bool is_derivative);

// What a map took, in sums over all its parts.
struct MapCounts {
    Index patches = 0, refused = 0;  // those that passed the check of their error, and those that did not
    Index direct = 0;                // the rings that some panels were summed at
};

MapCounts map_field(const RingField &field, const MapRequest &request, const Workers &workers, Stage stage);

}  // namespace axibie
