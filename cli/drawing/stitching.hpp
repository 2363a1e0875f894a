// From loose pieces in the half plane r >= 0 to chains whose ends meet exactly.
#pragma once

#include <cstddef>
#include <vector>

#include "curves/piece.hpp"

namespace cli {

struct Stroke {
    Piece piece;
    std::size_t layer;
};

struct StitchingRules {
    double join;          // ends this close to each other, to a curve or to the axis meet it
    double smallest_gap;  // a loose end this close to any of those is a mistake
    // For each layer, whether it gives up a stretch that another layer also has.
    std::vector<bool> yields;
};

struct Flaw {
    enum class Kind { gap, gap_to_axis, repeated, shared, contested };

    Kind kind;
    Point place, other_place;  // a loose end and what it nearly meets, or the two ends of a stretch
    // Of a stretch, the layer that lost it and the one that keeps it.
    std::size_t layer, other_layer;
};

struct Stitched {
    std::vector<std::vector<Chain>> chains;  // of each layer
    std::vector<Flaw> flaws;
    std::size_t on_axis = 0, too_short = 0;  // pieces that were left out
    double largest_move = 0;
};

Stitched stitch(const std::vector<Stroke> &strokes, const StitchingRules &rules);

}  // namespace cli
