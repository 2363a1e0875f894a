#include "geometry/section/meetings.hpp"

#include <map>

#include "geometry/chord.hpp"
#include "geometry/section/zones.hpp"

namespace axibie::section {
namespace {

// Finds at least one touch wherever two panels come within reach, and one at each joint that does.
class PanelPair {
  public:
    PanelPair(std::array<const Trace *, 2> traces, std::array<Index, 2> panels, Effort &effort)
        : traces_(traces), panels_(panels), reach_(tolerance_between(*traces[0], *traces[1])), effort_(effort) {}

    std::vector<Touch> touches(const Chord &first, const Chord &second) {
        if (!search(first, second)) return {};
        for (const int own : {0, 1}) {
            for (const int end : {0, 1}) {
                if (panel(own).joints[end] != Trace::no_joint) try_spot(own, 2.0 * end - 1);
            }
        }
        return std::move(found_);
    }

  private:
    [[nodiscard]] const Panel &panel(int which) const { return traces_[which]->panels()[panels_[which]]; }

    void try_spot(int own, double u) {
        const Foot foot = panel(1 - own).nearest(panel(own).position(u));
        if (norm(foot.offset) > reach_) return;
        Touch &touch = found_.emplace_back();
        touch[own] = {panels_[own], u};
        touch[1 - own] = {panels_[1 - own], foot.u};
    }

    // Whether they may be within reach.
    bool search(const Chord &a, const Chord &b) {
        effort_.count_comparison();
        const auto [distance, place] = approach(a, b);
        if (distance > reach_ + a.sag + b.sag) return false;
        if (a.sag + b.sag < reach_ / 4) {
            try_spot(0, panel(0).nearest(PrecisePoint::at(place)).u);
            return true;
        }
        const bool halve_a = a.sag > b.sag;
        bool close = false;
        for (const Chord &half : (halve_a ? a : b).halves())
            close = (halve_a ? search(half, b) : search(a, half)) || close;
        return close;
    }

    std::array<const Trace *, 2> traces_;
    std::array<Index, 2> panels_;
    double reach_;
    Effort &effort_;
    std::vector<Touch> found_;
};

// Whether a box comes within `margin` of the chord's line, which a slanting chord's own box says little about.
bool straddles(const BoxTree<2>::Box &box, const Chord &chord, double margin) {
    const Point along = chord.end - chord.start, low{box.low[0], box.low[1]}, high{box.high[0], box.high[1]};
    const Point half = 0.5 * (high - low);
    return std::abs(cross(along, low + half - chord.start)) <=
           std::abs(along.r) * (half.z + margin) + std::abs(along.z) * (half.r + margin);
}

struct Entry {
    Index trace, panel;
    Chord chord;
    BoxTree<2>::Box box;
};

}  // namespace

Meetings find_meetings(const Drawing &drawing, Effort &effort) {
    const std::vector<Trace> &traces = drawing.traces;
    if (traces.size() == 1) return {};
    std::vector<Entry> entries;
    std::vector<BoxTree<2>::Item> items;
    for (Index trace = 0; trace < count_of(traces); ++trace) {
        for (Index i = 0; i < count_of(traces[trace].panels()); ++i) {
            const Panel &panel = traces[trace].panels()[i];
            items.push_back({box_of(panel.bounds(), traces[trace].tolerance), count_of(entries), trace});
            entries.push_back({trace, i, Chord(panel, -1, 1), items.back().box});
        }
    }
    const BoxTree<2> tree(std::move(items));

    // Each trace against those before it, so that the first overlap ends the search.
    Meetings meetings;
    auto own = entries.begin();
    for (Index trace = 0; trace < count_of(traces); ++trace) {
        std::map<Index, std::vector<Touch>> touches;
        Index close_pairs = 0;
        for (; own != entries.end() && own->trace == trace; ++own) {
            const auto is_near = [&](const BoxTree<2>::Box &box) {
                return box.overlaps(own->box) && straddles(box, own->chord, own->chord.sag + traces[trace].tolerance);
            };
            tree.search(trace, is_near, [&](Index id) {
                const Entry &other = entries[id];
                PanelPair pair({&traces[trace], &traces[other.trace]}, {own->panel, other.panel}, effort);
                const std::vector<Touch> found = pair.touches(own->chord, other.chord);
                if (found.empty()) return;
                require_few_meetings(++close_pairs);
                std::vector<Touch> &all = touches[other.trace];
                all.insert(all.end(), found.begin(), found.end());
            });
        }
        for (auto &[other, found] : touches) add_meetings(drawing, {trace, other}, std::move(found), meetings, effort);
    }
    return meetings;
}

}  // namespace axibie::section
