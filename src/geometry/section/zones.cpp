#include "geometry/section/zones.hpp"

#include <span>

namespace axibie::section {
namespace {

// Of the larger curve. Tangents stay within 1e-8 over sqrt(8e-8 / the difference of curvatures), which is less than
// this down to a difference of 1e-4.
constexpr double longest_contact = 0.03;
// In tolerances: a corner that is within one of a curve at 4 degrees is this far from where they cross.
constexpr double shortest_overlap = 16;
constexpr int most_newton_steps = 40;  // for contacts of high order, where it converges only linearly

using Zone = std::span<const Touch>;

class TracePair {
  public:
    TracePair(const Trace &first, const Trace &second)
        : traces_{&first, &second},
          reach_(tolerance_between(first, second)),
          longest_(longest_contact * std::max(first.scale, second.scale)) {}

    // For b after a along the first curve.
    [[nodiscard]] bool in_one_zone(const Touch &a, const Touch &b) const {
        return stays_close(0, a[0], b[0]) && stays_close_either_way(1, a[1], b[1]);
    }

    // Its two ends, if the curves lie along each other. A joint is the end, unless they stay close long beyond it.
    [[nodiscard]] std::optional<std::array<Touch, 2>> overlap(Zone zone) const {
        const auto path = [&](const Touch &a, const Touch &b) { return trace(0).path(a[0], b[0]); };
        const auto has_joint = [&](const Touch &touch) { return is_joint(touch, 0) || is_joint(touch, 1); };
        std::array<Touch, 2> ends{zone.front(), zone.back()};
        const auto first = std::find_if(zone.begin(), zone.end(), has_joint);
        if (first == zone.end()) return path(ends[0], ends[1]) > longest_ ? std::optional(ends) : std::nullopt;
        const auto last = std::find_if(zone.rbegin(), zone.rend(), has_joint);
        if (path(ends[0], *first) < longest_) ends[0] = *first;
        if (path(*last, ends[1]) < longest_) ends[1] = *last;
        return path(ends[0], ends[1]) > shortest_overlap * reach_ ? std::optional(ends) : std::nullopt;
    }

    // At an end or a corner if the zone has one; else where the curves are tangent; else where they cross.
    [[nodiscard]] Touch centre(Zone zone) const {
        const std::array<std::optional<Touch>, 2> corners{corner_in(zone, 0), corner_in(zone, 1)};
        if (corners[0] && corners[1]) return {(*corners[0])[0], (*corners[1])[1]};
        if (corners[0]) return following(0, *corners[0]);
        if (corners[1]) return following(1, *corners[1]);
        const Touch closest = *std::min_element(
            zone.begin(), zone.end(), [&](const Touch &a, const Touch &b) { return norm(gap(a)) < norm(gap(b)); });
        const std::optional<Touch> tangent = tangency(closest);
        return tangent ? *tangent : crossing(closest);
    }

    // Moves it to any joint that would otherwise leave a sliver.
    [[nodiscard]] Touch without_slivers(Touch touch) const {
        for (const int own : {0, 1, 0}) {
            const std::optional<Spot> joint = trace(own).joint_near(touch[own], sliver * reach_);
            if (!joint || is_joint(touch, own)) continue;
            touch[own] = *joint;
            if (!is_joint(touch, 1 - own)) touch = following(own, touch);
        }
        return touch;
    }

    // The gap grows as angle s + bend s^2 / 2.
    [[nodiscard]] double play(const Touch &touch) const {
        if (is_joint(touch, 0) || is_joint(touch, 1)) return 0;
        const double allowed = sliver * reach_;
        return std::min({longest_, allowed / std::abs(angle(touch)), std::sqrt(2 * allowed / std::abs(bend(touch)))});
    }

  private:
    [[nodiscard]] const Trace &trace(int which) const { return *traces_[which]; }
    [[nodiscard]] bool is_joint(const Touch &touch, int which) const {
        return trace(which).joint_at(touch[which]) != Trace::no_joint;
    }
    [[nodiscard]] Point gap(const Touch &touch) const {
        return trace(0).position(touch[0]) - trace(1).position(touch[1]);
    }
    // The second curve's tangent, in the first's sense.
    [[nodiscard]] double sense(const Touch &touch) const {
        return dot(trace(0).tangent(touch[0]), trace(1).tangent(touch[1])) < 0 ? -1 : 1;
    }
    // How far the first curve is to the left of the second, and two derivatives of that along the first.
    [[nodiscard]] double height(const Touch &touch) const {
        return sense(touch) * cross(trace(1).tangent(touch[1]), gap(touch));
    }
    [[nodiscard]] double angle(const Touch &touch) const {
        return sense(touch) * cross(trace(1).tangent(touch[1]), trace(0).tangent(touch[0]));
    }
    [[nodiscard]] double bend(const Touch &touch) const {
        return trace(0).curvature(touch[0]) - sense(touch) * trace(1).curvature(touch[1]);
    }

    // Moves the other spot to the foot of this one, but not round a corner, beyond which is another meeting.
    [[nodiscard]] Touch following(int own, Touch touch) const {
        touch[1 - own] = trace(1 - own).foot_near(touch[1 - own], trace(own).position(touch[own]));
        return touch;
    }

    // Twice the reach is allowed, so that the ragged edge of a zone does not count as further zones; but not at a
    // corner, which then lies between two crossings.
    [[nodiscard]] bool stays_close(int own, Spot from, Spot to) const {
        const Trace &curve = trace(own);
        if (to < from)
            return curve.chain().loop && stays_close(own, from, curve.end()) && stays_close(own, Trace::start(), to);
        if (curve.path(from, to) <= reach_) return true;
        const auto distance = [&](Spot spot) { return trace(1 - own).nearest(curve.position(spot)).distance(); };
        for (Index panel = from.panel; panel <= to.panel; ++panel) {
            const double low = panel == from.panel ? from.u : -1, high = panel == to.panel ? to.u : 1;
            for (const double x : {0.38, 0.71}) {
                if (distance({panel, std::lerp(low, high, x)}) > 2 * reach_) return false;
            }
            if (curve.is_corner({panel, high}) && distance({panel, high}) > reach_) return false;
        }
        return true;
    }
    [[nodiscard]] bool stays_close_either_way(int own, Spot a, Spot b) const {
        if (b < a) std::swap(a, b);
        const bool through_start = trace(own).chain().loop && trace(own).path(b, a) < trace(own).path(a, b);
        return through_start ? stays_close(own, b, a) : stays_close(own, a, b);
    }

    // A free end comes before an edge.
    [[nodiscard]] std::optional<Touch> corner_in(Zone zone, int own) const {
        std::optional<Touch> corner;
        for (const Touch &touch : zone) {
            if (!trace(own).is_corner(touch[own])) continue;
            if (trace(own).chain().joints[trace(own).joint_at(touch[own])].kind != Joint::Kind::edge) return touch;
            corner = touch;
        }
        return corner;
    }

    [[nodiscard]] std::optional<Touch> stepped(const Touch &touch, double distance) const {
        if (!(std::abs(distance) < longest_)) return {};
        return following(0, {trace(0).advanced(touch[0], distance), touch[1]});
    }

    // Newton's method for a zero angle, if there is one in the zone.
    [[nodiscard]] std::optional<Touch> tangency(const Touch &start) const {
        Touch touch = start;
        for (int step = 0; step < most_newton_steps; ++step) {
            const std::optional<Touch> next = stepped(touch, -angle(touch) / bend(touch));
            if (!next || norm(gap(*next)) > 2 * reach_ || std::abs(angle(*next)) >= std::abs(angle(touch))) break;
            touch = *next;
        }
        const bool found = std::abs(angle(touch)) < Joint::least_turn && stays_close_either_way(0, start[0], touch[0]);
        return found ? std::optional(touch) : std::nullopt;
    }

    // Newton's method for a zero height.
    [[nodiscard]] Touch crossing(Touch touch) const {
        for (int step = 0; step < most_newton_steps; ++step) {
            const std::optional<Touch> next = stepped(touch, -height(touch) / angle(touch));
            if (!next || norm(gap(*next)) > reach_ || std::abs(height(*next)) >= std::abs(height(touch))) break;
            touch = *next;
        }
        return touch;
    }

    std::array<const Trace *, 2> traces_;
    double reach_, longest_;
};

// Sorts the touches, and returns where each zone starts and the last one ends.
std::vector<Index> sort_into_zones(const TracePair &pair, bool loop, std::vector<Touch> &touches) {
    std::sort(touches.begin(), touches.end());
    touches.erase(std::unique(touches.begin(), touches.end()), touches.end());
    std::vector<Index> starts{0};
    for (Index i = 1; i < count_of(touches); ++i) {
        if (!pair.in_one_zone(touches[i - 1], touches[i])) starts.push_back(i);
    }
    if (loop && starts.size() > 1 && touches.front()[0] < touches.back()[0] &&
        pair.in_one_zone(touches.back(), touches.front())) {
        const Index moved = count_of(touches) - starts.back();
        std::rotate(touches.begin(), touches.end() - moved, touches.end());
        starts.pop_back();
        for (Index i = 1; i < count_of(starts); ++i) starts[i] += moved;
    }
    starts.push_back(count_of(touches));
    return starts;
}

}  // namespace

void add_meetings(const Drawing &drawing, std::array<Index, 2> traces, std::vector<Touch> touches, Meetings &meetings,
                  Effort &effort) {
    const Trace &first = drawing.traces[traces[0]], &second = drawing.traces[traces[1]];
    const TracePair pair(first, second);
    const std::vector<Index> starts = sort_into_zones(pair, first.chain().loop, touches);
    for (Index i = 1; i < count_of(starts); ++i) {
        effort.count_meeting();
        const Zone zone(touches.begin() + starts[i - 1], touches.begin() + starts[i]);
        if (const auto ends = pair.overlap(zone)) {
            const Touch from = pair.without_slivers(ends->front()), to = pair.without_slivers(ends->back());
            if (!second.is_plane) {
                fail(AXIBIE_ERROR_GEOMETRY,
                     overlap_message(second.name, first.name, drawing.frame.place(first.position(from[0]), 1)));
            }
            meetings.points.push_back({traces, from});
            meetings.points.push_back({traces, to});
            meetings.stretches.push_back({traces[0], from[0], to[0]});
        } else {
            const Touch centre = pair.without_slivers(pair.centre(zone));
            meetings.points.push_back({traces, centre, pair.play(centre)});
        }
    }
}

}  // namespace axibie::section
