// Limits on the work of dividing space, which some drawings make quadratic in their size.
#pragma once

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace axibie::section {

inline constexpr Index most_walls = 100'000;
// Each of these is a few seconds' work. A square lattice of most_walls lines has 300,000 meetings.
inline constexpr Index most_meetings = 500'000;
inline constexpr Index most_comparisons = 20'000'000;
inline constexpr Index most_enclosures = 1'000'000;

inline void require_few_walls(Index walls) {
    if (walls <= most_walls) return;
    fail(AXIBIE_ERROR_ARGUMENT, "the surfaces cut each other into more than ", most_walls,
         " walls, which is the most that a model holds");
}

inline void require_few_meetings(Index meetings) {
    if (meetings <= most_meetings) return;
    fail(AXIBIE_ERROR_ARGUMENT, "pairs of surfaces meet or cross more than ", most_meetings,
         " times, which is the most that a model holds");
}

// The work so far, over all axes.
struct Effort {
    Index meetings = 0, comparisons = 0, enclosures = 0;

    void count_meeting() { require_few_meetings(++meetings); }
    void count_comparison() {
        if (++comparisons <= most_comparisons) return;
        fail(AXIBIE_ERROR_ARGUMENT,
             "too many surfaces run close beside each other: telling them apart takes more than ", most_comparisons,
             " comparisons, which is the limit for a model");
    }
    void count_enclosure() {
        if (++enclosures <= most_enclosures) return;
        fail(AXIBIE_ERROR_ARGUMENT, "walls lie within the bounds of surfaces on other axes more than ", most_enclosures,
             " times, which is the limit for a model; nest them less deeply");
    }
};

}  // namespace axibie::section
