#include "nystrom/source_runs.hpp"

namespace axibie {

std::vector<SourceRun> runs_of(const SourceTree &tree) {
    std::vector<SourceRun> runs;
    tree.cover({infinity, infinity}, [&](const SourceTree::Block &block, bool) {
        const Outline::Box &box = tree.grid().outline().boxes()[block.box];
        SourceRun run{block.body, block.box, box.first, box.last, {}};
        for (Index i = box.first; i < box.last; ++i) run.bounds.include(tree.grid().panels()[i].bounds());
        runs.push_back(run);
    });
    return runs;
}

}  // namespace axibie
