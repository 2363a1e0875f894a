#include "nystrom/source_runs.hpp"

namespace axibie {

std::vector<SourceRun> runs_of(const SourceTree &tree) {
    const std::vector<Panel> &panels = tree.grid().panels();
    std::vector<SourceRun> runs;
    Index panel = 0, row = 0;
    tree.cover({infinity, infinity}, [&](const SourceTree::Block &block, bool) {
        // A block's rows follow those of its parts, and a coarse one's zone has its ends as foci.
        Index last = block.panel;
        if (last == no_panel) {
            const auto ends_run = [&](const Panel &one) {
                return one.body == block.body && one.ends[1].value() == block.zone.end;
            };
            last = std::find_if(panels.begin() + panel, panels.end() - 1, ends_run) - panels.begin();
        }
        SourceRun run{block.body, std::min(panel, last), last + 1, row, block.first_row + block.padded(), {}};
        for (Index i = run.first_panel; i < run.end_panel; ++i) run.bounds.include(panels[i].bounds());
        runs.push_back(run);
        panel = std::min(run.end_panel, count_of(panels) - 1);
        row = run.end_row;
    });
    return runs;
}

}  // namespace axibie
