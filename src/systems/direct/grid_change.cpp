#include "systems/direct/grid_change.hpp"

namespace axibie {
namespace {

// From so many of a panel's lengths away, its Bernstein ellipse is 14, and its old nodes stand for any new ones.
constexpr double disturbed_lengths = 3;

// Whether the middle of a new panel lies on an old one, as it would not if its body had been moved.
bool is_part_of(const Panel &part, const Panel &whole) {
    if (part.body != whole.body || part.span.piece != whole.span.piece || part.orientation != whole.orientation)
        return false;
    const double u = (2 * (part.span.from - whole.span.from) + part.span.width) / whole.span.width - 1;
    if (std::abs(u) > 1) return false;
    const double slack =
        64 * epsilon * (whole.length + norm(whole.ends[0].value())) + (whole.misfit + part.misfit) * whole.length;
    return norm(part.position(0) - whole.position(u)) <= slack;
}

// A neighbour's cuts may move a panel by rounding, which counts if the panel is as short.
bool is_same(const Panel &a, const Panel &b) {
    constexpr double rounding = 16 * epsilon;
    return a.span == b.span && a.grading == b.grading && a.velocity == b.velocity &&
           norm(a.ends[0] - b.ends[0]) + norm(a.ends[1] - b.ends[1]) <=
               rounding * a.ends[0].r.high + rounding * a.length &&
           std::abs(a.mean_speed - b.mean_speed) <= rounding * a.mean_speed;
}

}  // namespace

std::optional<GridChange> GridChange::between(const Grid &before, const Grid &after) {
    if (before.order() != after.order()) return {};
    const std::vector<Panel> &panels = after.panels();
    GridChange change;
    change.is_at_rest_.assign(panels.size(), true);
    Index next = 0;
    for (const Panel &old : before.panels()) {
        const Index first = change.first_parts_.emplace_back(next);
        while (next < count_of(panels) && is_part_of(panels[next], old)) ++next;
        if (next == first) return {};
        change.is_new_.resize(next, !is_same(old, panels[first]));
        if (!change.is_new_[first]) continue;
        const Bounds bounds = old.bounds();
        after.outline().descend([&](const Outline::Box &box) {
            const bool is_near = box.bounds.distance(bounds) <= disturbed_lengths * old.length;
            if (is_near && box.is_leaf()) change.disturb(box.first);
            return is_near;
        });
    }
    if (next != count_of(panels)) return {};
    change.first_parts_.push_back(next);
    return change;
}

}  // namespace axibie
