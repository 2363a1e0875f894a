// Cuts two bands that are close into the pairs of patches that are cheapest to sum, each far enough apart for its size.
// What is left are the targets so near a panel that they need its near quadrature.
#pragma once

#include "nystrom/coupling/patches/patch.hpp"

namespace axibie {

// A point of a member's grid, and a panel of another's.
struct ClosePair {
    Index source_member = 0, panel = 0, target_member = 0, node = 0, angle = 0;
    auto operator<=>(const ClosePair &) const = default;
};

struct PatchLinks {
    struct Link {
        SurfacePatch target, source;
        int tier = 0;
    };

    PatchLinks() = default;
    PatchLinks(const Ensemble &members, Band target, Band source);

    std::vector<Link> links;
    std::vector<ClosePair> close;
};

// Distances are rounded down to a few tiers, so that links can share the points of a patch.
double tier_distance(int tier);

}  // namespace axibie
