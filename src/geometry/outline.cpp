#include "geometry/outline.hpp"

namespace axibie {
namespace {

constexpr Anchor nowhere{no_panel, {0, {infinity, 0}}};

template <class Counts>
Anchor nearest_among(const Outline &outline, Point point, const Counts &counts) {
    const std::vector<Outline::Box> &boxes = outline.boxes();
    Anchor best = nowhere;
    double distance = infinity;
    const auto search = [&](const auto &self, Index index) -> void {
        const Outline::Box &box = boxes[index];
        if (!counts(box)) return;
        if (box.is_leaf()) {
            const Foot foot = outline.panels()[box.first].nearest(PrecisePoint::at(point));
            if (norm(foot.offset) >= distance) return;
            best = {box.first, foot};
            distance = best.distance();
            return;
        }
        std::array<std::pair<double, Index>, 2> children{
            {{boxes[index + 1].bounds.distance(point), index + 1},
             {boxes[box.second_child].bounds.distance(point), box.second_child}}};
        if (children[1] < children[0]) std::swap(children[0], children[1]);
        for (const auto &[bound, child] : children) {
            if (bound < distance) self(self, child);
        }
    };
    search(search, 0);
    return best;
}

}  // namespace

Outline::Outline(std::vector<Panel> panels) : panels_(std::move(panels)) {
    boxes_.reserve(2 * panels_.size());
    build(0, count_of(panels_));
    find_junctions();
}

Index Outline::build(Index first, Index last) {
    const Index index = count_of(boxes_);
    Box &box = boxes_.emplace_back();
    box.first = first;
    box.last = last;
    if (box.is_leaf()) {
        box.bounds = panels_[first].bounds();
        box.body = panels_[first].body;
        return index;
    }
    // Cut where the piece changes, if that is near the middle, so that most boxes are smooth.
    Index middle = (first + last) / 2;
    const auto changes = [&](Index i) { return panels_[i].joints[0] >= 0; };
    for (Index step = 0; step <= (last - first) * 3 / 8 && middle - step > first; ++step) {
        if (!changes(middle - step) && !changes(middle + step)) continue;
        middle += changes(middle - step) ? -step : step;
        break;
    }
    build(first, middle);
    box.second_child = build(middle, last);
    for (const Index child : {index + 1, box.second_child}) {
        box.bounds.include(boxes_[child].bounds);
    }
    if (boxes_[index + 1].body == boxes_[box.second_child].body) box.body = boxes_[index + 1].body;
    return index;
}

Anchor Outline::nearest(Point point) const {
    return nearest_among(*this, point, [](const Box &) { return true; });
}

Anchor Outline::nearest(Point point, const BodyFilter &counts) const {
    if (boxes_.empty()) return nowhere;
    if (!counts) return nearest(point);
    return nearest_among(*this, point, [&](const Box &box) { return box.body == several_bodies || counts(box.body); });
}

Point Outline::outward(const Anchor &anchor) const {
    const Panel &panel = panels_[anchor.panel];
    const double u = anchor.foot.u;
    const Point normal = panel.normal(u);
    if (std::abs(u) < 1) return normal;
    const int end = u > 0 ? 1 : 0;
    if (panel.neighbours[end] != no_panel) return unit(normal + panels_[panel.neighbours[end]].normal(-u));
    return panel.ends[end].r.high == 0 ? unit({0, normal.z}) : normal;
}

}  // namespace axibie
