#include "geometry/outline.hpp"

namespace axibie {
namespace {

constexpr Anchor nowhere{no_panel, {0, {infinity, 0}}};

bool precedes(Point a, Point b) { return a.r < b.r || (a.r == b.r && a.z < b.z); }

// The direction in which a panel leaves one of its ends.
Point heading_from(const Panel &panel, int end) { return unit(end == 0 ? panel.velocity(-1) : -panel.velocity(1)); }

// Positive if it then bends to the left.
double curvature_from(const Panel &panel, int end) {
    const double u = 2.0 * end - 1;
    return cross(heading_from(panel, end), panel.acceleration(u)) / square(norm(panel.velocity(u)));
}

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

void Outline::find_junctions() {
    std::vector<End> free_ends;
    for (Index panel = 0; panel < count_of(panels_); ++panel) {
        for (const int end : {0, 1}) {
            if (panels_[panel].neighbours[end] == no_panel) free_ends.push_back({panel, end});
        }
    }
    std::stable_sort(free_ends.begin(), free_ends.end(),
                     [&](End a, End b) { return precedes(place_of(a), place_of(b)); });
    for (const End end : free_ends) {
        if (junctions_.empty() || place_of(junctions_.back().front()) != place_of(end)) junctions_.emplace_back();
        junctions_.back().push_back(end);
    }
}

Anchor Outline::nearest(Point point) const {
    return nearest_among(*this, point, [](const Box &) { return true; });
}

Anchor Outline::nearest(Point point, const BodyFilter &counts) const {
    if (boxes_.empty()) return nowhere;
    if (!counts) return nearest(point);
    return nearest_among(*this, point, [&](const Box &box) { return box.body == several_bodies || counts(box.body); });
}

std::vector<Outline::End> Outline::ends_meeting(End end, const BodyFilter &counts) const {
    const Index neighbour = panels_[end.panel].neighbours[end.end];
    if (neighbour != no_panel) return {end, {neighbour, 1 - end.end}};
    std::vector<End> ends = *std::partition_point(junctions_.begin(), junctions_.end(), [&](const auto &junction) {
        return precedes(place_of(junction.front()), place_of(end));
    });
    std::erase_if(ends,
                  [&](End other) { return counts && other.panel != end.panel && !counts(panels_[other.panel].body); });
    return ends;
}

Outline::Side Outline::side_of(const Anchor &nearest, const BodyFilter &counts) const {
    const double u = nearest.foot.u;
    const Point offset = nearest.foot.offset;
    if (std::abs(u) < 1 || offset == Point{}) {
        return {nearest.panel, dot(panels_[nearest.panel].normal(u), offset) < 0 ? -1.0 : 1.0};
    }
    // The end that makes the least angle with the offset bounds its wedge. That angle never spans the axis.
    const std::vector<End> ends = ends_meeting({nearest.panel, u > 0 ? 1 : 0}, counts);
    const auto heading = [&](End end) { return heading_from(panels_[end.panel], end.end); };
    End best = *std::min_element(ends.begin(), ends.end(),
                                 [&](End a, End b) { return dot(heading(a), offset) > dot(heading(b), offset); });
    const Point tangent = heading(best);
    const double sense = cross(tangent, offset) > 0 ? 1 : -1;  // 1 if the point is to its left
    // Of those that leave along one tangent, it is the one that bends most toward the point.
    const auto bend = [&](End end) { return sense * curvature_from(panels_[end.panel], end.end); };
    for (const End end : ends) {
        if (norm(heading(end) - tangent) < Joint::least_turn && bend(end) > bend(best)) best = end;
    }
    return {best.panel, (best.end == 0 ? -sense : sense) * panels_[best.panel].orientation};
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
