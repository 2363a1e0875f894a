// A few angles that stand for an arc: equally spaced round a whole ring, and at Gauss points on a part of one.
#pragma once

#include "nystrom/coupling/patches/patch.hpp"

namespace axibie {

// It serves all arcs of one length.
struct ArcRule {
    // `modes` are those of a source's charges.
    ArcRule(const Arc &arc, Index count, Index modes);

    // Those that a source's weights hold.
    [[nodiscard]] Index modes() const { return count_of(weights) / count_of(angles) / 2; }
    // A source's weights for an arc with this middle, as [cosine or sine][angle][mode].
    void turn_weights(double middle, Index modes, std::vector<double> &turned) const;

    std::vector<Complex> angles;  // from the middle of the arc
    // For a source, (cosine and sine of each mode, about the middle) x angles: the charges that the mode puts at each.
    // For a target, angles x the arc's points: the interpolation. It is empty if they are the same.
    std::vector<double> weights;
};

}  // namespace axibie
