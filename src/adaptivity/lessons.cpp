#include "adaptivity/lessons.hpp"

#include <algorithm>

namespace axibie {

void Lessons::learn(const Definition &definition, const Discretization &first, const Discretization &grid) {
    if (lessons_.empty()) wavenumber_ = definition.largest_wavenumber();
    for (Index body = 0; body < count_of(grid.meshes()); ++body) {
        const Chain &chain = definition.scene.profile(body).chain;
        const Mesh &before = first.meshes()[body];
        for (const Panel &panel : grid.meshes()[body]) {
            const Span &span = panel.span;
            const auto same = std::ranges::partition_point(before, [&](const Panel &old) {
                return old.span.piece < span.piece || (old.span.piece == span.piece && old.span.from - span.from < 0);
            });
            if (same != before.end() && same->span == span) continue;
            lessons_[{body, chain.pieces[span.piece].segment}].push_back(
                {span.from + span.width * (panel.grading.parameter(0) + 1) / 2, span.width * panel.grading.slope(0)});
        }
    }
    for (auto &[piece, own] : lessons_)
        std::ranges::stable_sort(own, [](const Lesson &a, const Lesson &b) { return a.place - b.place < 0; });
}

bool Lessons::hold_for(const Definition &definition) const {
    const double wavenumber = definition.largest_wavenumber();
    return wavenumber <= 2 * wavenumber_ && wavenumber_ <= 2 * wavenumber;
}

void Lessons::apply(const Chain &chain, Index body, Mesh &mesh) const {
    // The first grids of nearby frequencies differ a little, which must not cost a halving each time.
    constexpr double slack = 1.25;
    if (lessons_.empty()) return;
    halve_while(chain, mesh, [&](const Panel &panel) {
        const Span &span = panel.span;
        const auto found = lessons_.find({body, chain.pieces[span.piece].segment});
        if (found == lessons_.end()) return false;
        auto lesson =
            std::ranges::partition_point(found->second, [&](const Lesson &one) { return one.place - span.from < 0; });
        for (; lesson != found->second.end() && lesson->place - span.from <= span.width; ++lesson) {
            const double u = 2 * (lesson->place - span.from) / span.width - 1;
            if (span.width * panel.local_length(u) / panel.length > slack * lesson->width) return true;
        }
        return false;
    });
}

}  // namespace axibie
