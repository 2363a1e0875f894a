// Which runs of sources a box of rings interpolates, and with how many terms.
#pragma once

#include "nystrom/map/separation.hpp"
#include "nystrom/ring_field.hpp"

namespace axibie {

// The error of a patch is judged against these fractions of the field.
struct MapAccuracy {
    double wanted;  // of its size in the box
    double noise;   // of the size of its terms, below which the samples themselves are rough

    MapAccuracy(const KernelTraits &traits, double distance);
};

struct BoxPlan {
    RunList far, near;  // `far` is empty if no patch would pay
    Patch::Orders orders;
    double distance = 0;  // from the far runs, at least
    double work = 0;      // nanoseconds for their field at one node

    // The box has so many rings and functions, and terms from its ancestors. So many of those refused a patch.
    struct Demand {
        Index rings, functions, inherited_terms, refusals;
    };
    static BoxPlan choose(const RingField &field, RunList runs, const Patch::Box &box, const Demand &demand);
};

}  // namespace axibie
