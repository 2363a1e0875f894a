#include "geometry/section/cuts.hpp"

#include <set>
#include <span>

#include "support/disjoint_sets.hpp"

namespace axibie::section {
namespace {

// In tolerances: a curve that is back at a node within this length has not left it.
constexpr double shortest_loop = 64;

// One curve's part in a meeting.
struct Mark {
    Spot spot;
    Index meeting = 0;
    auto operator<=>(const Mark &) const = default;  // NOLINT(modernize-use-nullptr): it means the implied 0
};

struct Node {
    // The better, the fewer curves must bend to reach its place.
    enum class Claim { on_axis, crossing, on_curve, joint, none };

    Claim claim = Claim::none;
    double play = 0;
    Point place;
    bool on_plane = false;
};

class Cutter {
  public:
    Cutter(const Drawing &drawing, const Meetings &meetings)
        : drawing_(drawing),
          meetings_(meetings.points),
          marks_(drawing.traces.size()),
          sets_(count_of(meetings_)),
          nodes_(meetings_.size()) {
        for (Index i = 0; i < count_of(meetings_); ++i) {
            for (const int own : {0, 1}) marks_[meetings_[i].traces[own]].push_back({meetings_[i].spots[own], i});
        }
        for (Index trace = 0; trace < count_of(marks_); ++trace) join_close_marks(trace);
        const std::vector<bool> repeats = drop_repeats();
        for (Index i = 0; i < count_of(meetings_); ++i) {
            if (!repeats[i]) claim_place(i);
        }
        for (Index i = 0; i < count_of(meetings_); ++i) keep_exact_joints(i);
        for (const StretchInPlane &stretch : meetings.stretches) lay_in_plane(stretch);
    }

    std::vector<Cut> cuts_of(Index index) {
        const Trace &trace = drawing_.traces[index];
        std::vector<Mark> &marks = marks_[index];
        const auto together = [&](const Mark &a, const Mark &b) {
            return sets_.find(a.meeting) == sets_.find(b.meeting) &&
                   trace.path(a.spot, b.spot) <= shortest_loop * std::max(tolerance(a), tolerance(b));
        };
        if (trace.chain().loop && !marks.empty() && marks.front().spot < marks.back().spot &&
            together(marks.back(), marks.front())) {
            const auto apart = std::adjacent_find(marks.begin(), marks.end(), std::not_fn(together));
            if (apart != marks.end()) std::rotate(marks.begin(), apart + 1, marks.end());
        }
        std::vector<Cut> cuts;
        for (auto first = marks.begin(), last = first; first != marks.end(); first = last) {
            last = std::adjacent_find(first, marks.end(), std::not_fn(together));
            if (last != marks.end()) ++last;
            cuts.push_back(cut_at(index, {first, last}));
        }
        return cuts;
    }

  private:
    [[nodiscard]] const Trace &trace_of(const Meeting &meeting, int own) const {
        return drawing_.traces[meeting.traces[own]];
    }
    [[nodiscard]] double tolerance(const Mark &mark) const {
        return tolerance_between(trace_of(meetings_[mark.meeting], 0), trace_of(meetings_[mark.meeting], 1));
    }
    Node &node_of(Index meeting) { return nodes_[sets_.find(meeting)]; }

    void join_close_marks(Index index) {
        const Trace &trace = drawing_.traces[index];
        std::vector<Mark> &marks = marks_[index];
        std::sort(marks.begin(), marks.end());
        for (Index i = trace.chain().loop ? 0 : 1; i < count_of(marks); ++i) {
            const Mark &a = i == 0 ? marks.back() : marks[i - 1], &b = marks[i];
            if (trace.path(a.spot, b.spot) <= sliver * std::max(tolerance(a), tolerance(b)))
                sets_.join(a.meeting, b.meeting);
        }
    }

    // The nodes next to a meeting's own along one of its curves, if they are within its play.
    std::vector<Index> nodes_beside(Index index, int own, const std::vector<bool> &repeats) {
        const Meeting &meeting = meetings_[index];
        const std::vector<Mark> &marks = marks_[meeting.traces[own]];
        const Index at = std::lower_bound(marks.begin(), marks.end(), Mark{meeting.spots[own], index}) - marks.begin();
        std::vector<Index> nodes;
        for (const Index step : {-1, 1}) {
            for (Index i = at + step; i >= 0 && i < count_of(marks); i += step) {
                const auto [from, to] = std::minmax(marks[at].spot, marks[i].spot);
                if (trace_of(meeting, own).path(from, to) > meeting.play) break;
                if (repeats[marks[i].meeting]) continue;
                if (sets_.find(marks[i].meeting) != sets_.find(index)) nodes.push_back(sets_.find(marks[i].meeting));
                break;
            }
        }
        return nodes;
    }

    // Rounding moves a shallow crossing far along its curves, perhaps away from a node where both already meet.
    std::vector<bool> drop_repeats() {
        std::vector<bool> repeats(meetings_.size());
        for (Index i = 0; i < count_of(meetings_); ++i) {
            if (meetings_[i].play == 0) continue;
            const std::vector<Index> first = nodes_beside(i, 0, repeats), second = nodes_beside(i, 1, repeats);
            repeats[i] = std::find_first_of(first.begin(), first.end(), second.begin(), second.end()) != first.end();
        }
        for (std::vector<Mark> &marks : marks_)
            std::erase_if(marks, [&](const Mark &mark) { return repeats[mark.meeting]; });
        return repeats;
    }

    void claim_place(Index index) {
        const Meeting &meeting = meetings_[index];
        Node &node = node_of(index);
        node.on_plane = node.on_plane || trace_of(meeting, 1).is_plane;
        for (const int own : {1, 0}) {
            const Trace &trace = trace_of(meeting, own);
            const Index joint = trace.joint_at(meeting.spots[own]);
            Node::Claim claim = meeting.play > 0 ? Node::Claim::crossing : Node::Claim::on_curve;
            if (joint != Trace::no_joint)
                claim = trace.chain().joints[joint].on_axis() ? Node::Claim::on_axis : Node::Claim::joint;
            if (std::pair(claim, meeting.play) >= std::pair(node.claim, node.play)) continue;
            node = {claim, meeting.play, trace.position(meeting.spots[own]), node.on_plane};
        }
    }

    // A joint that is at the place but for the rounding of the search has the coordinates that the caller gave.
    void keep_exact_joints(Index index) {
        Node &node = node_of(index);
        if (node.claim != Node::Claim::crossing && node.claim != Node::Claim::on_curve) return;
        for (const int own : {1, 0}) {
            const Trace &trace = trace_of(meetings_[index], own);
            const Spot spot = meetings_[index].spots[own];
            const double rounding = 8 * epsilon * (norm(node.place) + trace.scale);
            if (trace.joint_at(spot) == Trace::no_joint || norm(trace.position(spot) - node.place) > rounding) continue;
            node.place = trace.position(spot);
            node.claim = Node::Claim::joint;
            return;
        }
    }

    void lay_in_plane(const StretchInPlane &stretch) {
        const std::vector<Mark> &marks = marks_[stretch.trace];
        const Index count = count_of(marks);
        const Index first = std::lower_bound(marks.begin(), marks.end(), Mark{stretch.from, 0}) - marks.begin();
        Index last = std::lower_bound(marks.begin(), marks.end(), Mark{stretch.to, 0}) - marks.begin();
        if (last < first) last += count;
        for (Index i = first; i < last; ++i) {
            node_of(marks[i % count].meeting).on_plane = true;
            leading_into_plane_.emplace(stretch.trace, marks[i % count]);
        }
    }

    Cut cut_at(Index index, std::span<const Mark> marks) {
        const Trace &trace = drawing_.traces[index];
        const Node &node = node_of(marks.front().meeting);
        const Point place{node.place.r, node.on_plane ? drawing_.plane.value_or(0) : node.place.z};
        const bool in_plane = leading_into_plane_.contains({index, marks.back()});
        const Spot first = marks.front().spot, last = marks.back().spot;
        if (last < first || trace.joint_at(first) != Trace::no_joint || trace.joint_at(last) != Trace::no_joint ||
            trace.panels()[first.panel].span.piece != trace.panels()[last.panel].span.piece) {
            return {first, last, place, in_plane};
        }
        const Spot spot = std::min_element(marks.begin(), marks.end(), [&](const Mark &a, const Mark &b) {
                              return norm(trace.position(a.spot) - place) < norm(trace.position(b.spot) - place);
                          })->spot;
        return {spot, spot, place, in_plane};
    }

    const Drawing &drawing_;
    const std::vector<Meeting> &meetings_;
    std::vector<std::vector<Mark>> marks_;  // by trace
    DisjointSets sets_;                     // of meetings
    std::vector<Node> nodes_;               // at the least meeting of each set
    std::set<std::pair<Index, Mark>> leading_into_plane_;
};

}  // namespace

std::vector<std::vector<Cut>> find_cuts(const Drawing &drawing, const Meetings &meetings) {
    Cutter cutter(drawing, meetings);
    std::vector<std::vector<Cut>> cuts;
    cuts.reserve(drawing.traces.size());
    for (Index trace = 0; trace < count_of(drawing.traces); ++trace) cuts.push_back(cutter.cuts_of(trace));
    return cuts;
}

}  // namespace axibie::section
