// Panels under a tree of bounding boxes, for questions of distance.
#pragma once

#include <functional>
#include <vector>

#include "geometry/panel.hpp"

namespace axibie {

// A point given by its offset from a place on a panel, so that its distance from the curve is exact.
struct Anchor {
    Index panel = no_panel;
    Foot foot;

    [[nodiscard]] double distance() const { return norm(foot.offset); }
};

class Outline {
  public:
    static constexpr Index several_bodies = -1;
    using BodyFilter = std::function<bool(Index body)>;

    // Consecutive panels. A box's first child follows it in the list.
    struct Box {
        Bounds bounds;
        Index first = 0, last = 0, second_child = 0;
        Index body = several_bodies;

        [[nodiscard]] bool is_leaf() const { return last - first == 1; }
    };

    struct End {
        Index panel = no_panel;
        int end = 0;
        bool operator==(const End &) const = default;
    };

    struct Side {
        Index panel = no_panel;
        double side = 1;  // 1 where the normal points, else -1
    };

    Outline() = default;
    explicit Outline(std::vector<Panel> panels);

    [[nodiscard]] const std::vector<Panel> &panels() const { return panels_; }
    [[nodiscard]] const std::vector<Box> &boxes() const { return boxes_; }
    [[nodiscard]] const Bounds &bounds() const { return boxes_.front().bounds; }
    // The ends that have no neighbour, grouped by their exact place, in order of r and then z.
    // Each group runs anticlockwise, and from below if it is on the axis.
    [[nodiscard]] const std::vector<std::vector<End>> &junctions() const { return junctions_; }
    // The side that is on the left on leaving an end.
    [[nodiscard]] double left_of(End end) const { return (2 * end.end - 1) * panels_[end.panel].orientation; }
    // How far apart two ends of a junction get, if they leave it in nearly one direction; else infinity.
    [[nodiscard]] double parting(End a, End b) const;
    [[nodiscard]] Point place_of(End end) const { return panels_[end.panel].ends[end.end].value(); }

    // Depth first, in the order of the panels; enter(box) says whether to go into its children.
    template <class Enter>
    void descend(Enter &&enter, Index top = 0) const {
        for (Index i = top, end = top + 2 * (boxes_[top].last - boxes_[top].first) - 1; i < end;) {
            const Box &box = boxes_[i];
            i += enter(box) ? 1 : 2 * (box.last - box.first) - 1;
        }
    }

    [[nodiscard]] Anchor nearest(Point point) const;
    // Among the panels of the bodies that count; no_panel if there is none.
    [[nodiscard]] Anchor nearest(Point point, const BodyFilter &counts) const;
    // The side that faces the point whose nearest place this is. At a junction it may be another panel's.
    [[nodiscard]] Side side_of(const Anchor &nearest, const BodyFilter &counts = {}) const;
    // The outward normal; at a corner, the mean of the two.
    [[nodiscard]] Point outward(const Anchor &anchor) const;
    [[nodiscard]] bool is_behind(const Anchor &anchor) const { return dot(outward(anchor), anchor.foot.offset) < 0; }

  private:
    Index build(Index first, Index last);
    void find_junctions();
    [[nodiscard]] Side outermost(Side side, End cusp, const Anchor &nearest, const BodyFilter &counts) const;
    [[nodiscard]] std::vector<End> ends_meeting(End end, const BodyFilter &counts) const;

    std::vector<Panel> panels_;
    std::vector<Box> boxes_;
    std::vector<std::vector<End>> junctions_;
    // For each panel and direction, the end panel of the cusp that it is near. Empty if there are no cusps.
    std::vector<std::array<Index, 2>> cusps_;
};

}  // namespace axibie
