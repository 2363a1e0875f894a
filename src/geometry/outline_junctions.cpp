// The order of the ends round each junction of an outline, and the side that faces a point.
#include "geometry/outline.hpp"

namespace axibie {
namespace {

using End = Outline::End;
using Panels = std::vector<Panel>;

// Radians. A curve of radius R that ends within d of touching another may point sqrt(2 d / R) to the wrong side of it.
constexpr double doubtful_angle = 0.05;
// With one more panel's 0.8 this stays under a right angle, so that the distance from the end keeps growing.
constexpr double straight_turning = 0.7;
constexpr double abreast_angle = 1e-3;  // ten times the error of a foot that Panel::nearest finds

bool precedes(Point a, Point b) { return a.r < b.r || (a.r == b.r && a.z < b.z); }

// The direction in which a panel leaves one of its ends.
Point heading(const Panels &panels, End end) {
    const Series &velocity = panels[end.panel].velocity;
    return unit(end.end == 0 ? velocity(-1) : -velocity(1));
}

bool leave_together(const Panels &panels, End a, End b) {
    return norm(heading(panels, a) - heading(panels, b)) < doubtful_angle;
}

// The panels from an end, until the curve has turned.
std::vector<Index> straight_run(const Panels &panels, End end) {
    std::vector<Index> run;
    for (double turning = 0; turning <= straight_turning;) {
        run.push_back(end.panel);
        const End far{end.panel, 1 - end.end};
        end.panel = panels[far.panel].neighbours[far.end];
        if (end.panel == no_panel) break;
        turning += panels[far.panel].turning + std::abs(turn(-heading(panels, far), heading(panels, end)));
    }
    return run;
}

// A straight run, by distance from its end.
class Ray {
  public:
    Ray(const Panels &panels, End end) : panels_(panels), end_(end), run_(straight_run(panels, end)) {}

    [[nodiscard]] double reach() const { return distance_beyond(run_.back()); }
    // The offset is from the end.
    [[nodiscard]] Anchor at(double distance) const {
        const Index panel =
            *std::partition_point(run_.begin(), run_.end() - 1, [&](Index i) { return distance_beyond(i) < distance; });
        const auto foot_at = [&](double u) { return Foot{u, panels_[panel].position(u) - origin()}; };
        double near = 2.0 * end_.end - 1, far = -near;
        while (std::abs(far - near) > 2 * epsilon) {
            const double middle = (near + far) / 2;
            (norm(foot_at(middle).offset) < distance ? near : far) = middle;
        }
        return {panel, foot_at(near)};
    }

  private:
    [[nodiscard]] const PrecisePoint &origin() const { return panels_[end_.panel].ends[end_.end]; }
    [[nodiscard]] double distance_beyond(Index panel) const {
        return norm(panels_[panel].ends[1 - end_.end] - origin());
    }

    const Panels &panels_;
    End end_;
    std::vector<Index> run_;
};

// Curves that do not cross keep their order, so it can be read where they have parted, whatever their contact.
double gap_to_left(const Panels &panels, End a, End b) {
    const Ray first(panels, a), second(panels, b);
    const double distance = std::min(first.reach(), second.reach()) / 2;
    return distance * turn(first.at(distance).foot.offset, second.at(distance).foot.offset);
}

// From the widest gap, which on the axis is the one that holds r < 0.
void sort_anticlockwise(const Panels &panels, std::vector<End> &ends) {
    std::vector<std::pair<double, End>> angles;
    angles.reserve(ends.size());
    for (const End end : ends) angles.emplace_back(turn({1, 0}, heading(panels, end)), end);
    std::stable_sort(angles.begin(), angles.end(), [](const auto &a, const auto &b) { return a.first < b.first; });
    Index first = 0;
    double widest = angles.front().first + 2 * pi - angles.back().first;
    for (Index i = 1; i < count_of(angles); ++i) {
        if (angles[i].first - angles[i - 1].first <= widest) continue;
        widest = angles[i].first - angles[i - 1].first;
        first = i;
    }
    for (Index i = 0; i < first; ++i) angles[i].first += 2 * pi;
    std::rotate(angles.begin(), angles.begin() + first, angles.end());
    std::stable_sort(angles.begin(), angles.end(), [&](const auto &a, const auto &b) {
        if (std::abs(a.first - b.first) >= doubtful_angle) return a.first < b.first;
        return gap_to_left(panels, a.second, b.second) > 0;
    });
    for (Index i = 0; i < count_of(ends); ++i) ends[i] = angles[i].second;
}

}  // namespace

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
    for (std::vector<End> &ends : junctions_) {
        if (ends.size() == 1) continue;
        sort_anticlockwise(panels_, ends);
        for (Index i = 1; i < count_of(ends); ++i) {
            if (!leave_together(panels_, ends[i - 1], ends[i])) continue;
            cusps_.resize(panels_.size(), {no_panel, no_panel});
            for (const End end : {ends[i - 1], ends[i]}) {
                for (const Index panel : straight_run(panels_, end)) cusps_[panel][end.end] = end.panel;
            }
        }
    }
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

double Outline::parting(End a, End b) const {
    return leave_together(panels_, a, b) ? std::abs(gap_to_left(panels_, a, b)) : infinity;
}

Outline::Side Outline::side_of(const Anchor &nearest, const BodyFilter &counts) const {
    const double u = nearest.foot.u;
    const Point offset = nearest.foot.offset;
    Side side{nearest.panel, dot(panels_[nearest.panel].normal(u), offset) < 0 ? -1.0 : 1.0};
    if (offset == Point{}) return side;
    Point tangent = panels_[nearest.panel].velocity(u);
    if (std::abs(u) >= 1) {
        // The end that makes the least angle with the offset bounds its wedge. That angle never spans the axis.
        const std::vector<End> ends = ends_meeting({nearest.panel, u > 0 ? 1 : 0}, counts);
        const End best = *std::min_element(ends.begin(), ends.end(), [&](End a, End b) {
            return dot(heading(panels_, a), offset) > dot(heading(panels_, b), offset);
        });
        tangent = heading(panels_, best);
        side = {best.panel, cross(tangent, offset) > 0 ? left_of(best) : -left_of(best)};
    }
    if (cusps_.empty()) return side;
    // A curve beside a corner or a rim does not hide it from a point that is beyond it.
    const bool abreast = std::abs(dot(unit(tangent), unit(offset))) < abreast_angle;
    const Point foot = panels_[nearest.panel].position(u).value();
    for (const int end : {0, 1}) {
        const End cusp{cusps_[side.panel][end], end};
        if (cusp.panel != no_panel && (abreast || foot == place_of(cusp)))
            side = outermost(side, cusp, nearest, counts);
    }
    return side;
}

// Near a cusp, rounding decides which curve is nearest. The last of them on the point's side is the one it sees.
Outline::Side Outline::outermost(Side side, End cusp, const Anchor &nearest, const BodyFilter &counts) const {
    const Point foot = panels_[nearest.panel].position(nearest.foot.u) - panels_[cusp.panel].ends[cusp.end];
    const double leftward = side.side * left_of(cusp);
    std::vector<End> ends = ends_meeting(cusp, counts);
    if (leftward < 0) std::reverse(ends.begin(), ends.end());
    for (auto next = std::find(ends.begin(), ends.end(), cusp) + 1; next != ends.end(); ++next) {
        if (!leave_together(panels_, cusp, *next)) break;
        const Ray ray(panels_, *next);
        if (ray.reach() < norm(foot)) continue;
        const Anchor beside = ray.at(norm(foot));
        // A gap this much narrower than the point's distance cannot hold it.
        if (norm(beside.foot.offset - foot) < nearest.distance() / 10) side = {beside.panel, leftward * left_of(*next)};
    }
    return side;
}

}  // namespace axibie
