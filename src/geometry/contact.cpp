#include "geometry/contact.hpp"

#include "geometry/chord.hpp"

namespace axibie {
namespace {

std::optional<Point> meet(const Chord &a, const Chord &b, double reach) {
    const auto [distance, place] = approach(a, b);
    if (distance > reach + a.sag + b.sag) return {};
    if (a.sag + b.sag < reach / 4) return place;
    const Chord &bent = a.sag > b.sag ? a : b, &other = a.sag > b.sag ? b : a;
    const auto [early, late] = bent.halves();
    if (const auto found = meet(early, other, reach)) return found;
    return meet(late, other, reach);
}

// For `before` whose end is the start of `after`.
std::optional<Point> meet_again(Chord before, Chord after, double reach) {
    if (dot(before.panel->velocity(1), after.panel->velocity(-1)) > 0) return {};
    for (int level = 0; level < 6; ++level) {
        const auto [far_before, near_before] = before.halves();
        const auto [near_after, far_after] = after.halves();
        if (const auto found = meet(far_before, after, reach)) return found;
        if (const auto found = meet(near_before, far_after, reach)) return found;
        before = near_before;
        after = near_after;
    }
    return {};
}

std::optional<Point> meet(const Outline &a, Index i, const Outline &b, Index j, double reach) {
    const Outline::Box &left = a.boxes()[i], &right = b.boxes()[j];
    if (left.bounds.distance(right.bounds) > reach) return {};
    if (left.is_leaf() && right.is_leaf()) {
        const Chord first(a.panels()[left.first], -1, 1), second(b.panels()[right.first], -1, 1);
        if (&a == &b && first.panel->neighbours[1] == right.first) return meet_again(first, second, reach);
        if (&a == &b && first.panel->neighbours[0] == right.first) return meet_again(second, first, reach);
        return meet(first, second, reach);
    }
    if (left.is_leaf() || (!right.is_leaf() && right.bounds.diameter() > left.bounds.diameter())) {
        return meet(b, j, a, i, reach);
    }
    if (const auto found = meet(a, i + 1, b, j, reach)) return found;
    return meet(a, left.second_child, b, j, reach);
}

std::optional<Point> meet_axis(const Chord &chord, double reach) {
    const Point inner = chord.start.r < chord.end.r ? chord.start : chord.end;
    if (inner.r <= reach) return inner;
    if (inner.r > reach + chord.sag || chord.sag < reach / 4) return {};
    const auto [early, late] = chord.halves();
    if (const auto found = meet_axis(early, reach)) return found;
    return meet_axis(late, reach);
}

}  // namespace

std::optional<Point> contact(const Outline &a, const Outline &b, double reach) { return meet(a, 0, b, 0, reach); }

std::optional<Point> self_contact(const Outline &outline, double reach) {
    for (Index i = 0; i < count_of(outline.boxes()); ++i) {
        const Outline::Box &box = outline.boxes()[i];
        if (box.is_leaf()) continue;
        if (const auto found = meet(outline, i + 1, outline, box.second_child, reach)) return found;
    }
    return {};
}

std::optional<Point> axis_contact(const Outline &outline, double reach) {
    for (const Panel &panel : outline.panels()) {
        const auto inset = [&](int end) { return panel.joints[end] >= 0 && panel.ends[end].r.high == 0 ? 0.99 : 1; };
        if (const auto found = meet_axis(Chord(panel, -inset(0), inset(1)), reach)) return found;
    }
    return {};
}

}  // namespace axibie
