// The largest blocks of a source tree. Every target's cover refines them, so a field is the sum of those of its runs.
#pragma once

#include "nystrom/source_tree.hpp"

namespace axibie {

struct SourceRun {
    Index body = 0, box = 0;
    Index first_panel = 0, end_panel = 0;

    Bounds bounds;
};

// In the order of the panels.
std::vector<SourceRun> runs_of(const SourceTree &tree);

// Some runs, in that order.
using RunList = std::vector<const SourceRun *>;

// As SourceTree::cover, for those runs alone.
template <class Use>
void cover_runs(const SourceTree &tree, const RunList &runs, Point target, Use &&use) {
    for (const SourceRun *run : runs) tree.cover(target, use, run->box);
}

}  // namespace axibie
