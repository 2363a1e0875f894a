#include "plot/labels.hpp"

namespace cli {
namespace {

// All in pixels, and chosen by eye.
constexpr double least_room = 3, ample_room = 28, search_step = 5;
const std::string area_style = R"(font-style="italic")";

Point half_size(const std::string &name) { return {width_of(name) / 2 + 3, 0.7 * font_size}; }

}  // namespace

double Labels::room_at(Point centre, const std::string &name) const {
    const Point half = half_size(name);
    for (const Box &box : taken_) {
        if (Box{box.low - half, box.high + half}.is_near(centre, least_room)) return 0;
    }
    double room = infinity;
    const int steps = static_cast<int>(half.x / least_room) + 1;
    for (int i = -steps; i <= steps && room >= least_room; ++i) {
        for (const double y : {-half.y, -half.y / 2, 0.0, half.y / 2, half.y})
            room = std::min(room, areas_.clearance(centre + Point{half.x * i / steps, y}));
    }
    return room;
}

int Labels::crossings(Point from, Point to) const {
    const int steps = static_cast<int>(norm(to - from));
    int count = 0;
    for (int i = 2; i <= steps; ++i)
        count += areas_.clearance(from + static_cast<double>(i) / steps * (to - from)) <= 1 ? 1 : 0;
    return count;
}

void Labels::put(Point centre, const std::string &name, const std::string &style) {
    svg_.label(centre, name, style);
    taken_.push_back({centre - half_size(name), centre + half_size(name)});
}

void Labels::point_at(const std::string &name, const Polyline &targets, const std::string &colour,
                      const std::string &style) {
    constexpr int directions = 12;
    const Point half = half_size(name);
    double best = -infinity;
    Polyline leader;
    Point place;
    for (const Point target : targets) {
        for (int k = 0; k < directions; ++k) {
            const Point way = at_angle(2 * pi * k / directions);
            for (const double length : {14, 28, 50, 80}) {
                const Point end = target + length * way;
                const Point centre = end + std::min(half.x / std::abs(way.x), half.y / std::abs(way.y)) * way;
                const double room = std::min(room_at(centre, name), ample_room / 2);
                if (room < least_room) continue;
                // The right half is the one that was drawn.
                const double merit = room - 0.3 * length - 4 * crossings(target, end) +
                                     (centre.x > (frame_.low.x + frame_.high.x) / 2 ? 2 : 0);
                if (merit <= best) continue;
                best = merit;
                leader = {target, end};
                place = centre;
            }
        }
    }
    if (leader.empty()) return;
    svg_.path({leader}, stroke(colour, 0.8));
    put(place, name, style);
}

void Labels::name_lines(const std::string &name, const std::vector<Polyline> &lines, const std::string &colour) {
    constexpr std::size_t tries = 24;
    Polyline points, targets;
    for (const Polyline &line : lines) points.insert(points.end(), line.begin(), line.end());
    for (std::size_t i = 0; i < tries && !points.empty(); ++i)
        targets.push_back(points[(2 * i + 1) * points.size() / (2 * tries)]);
    point_at(name, targets, colour, fill(colour));
}

void Labels::name_area(const std::string &name, const std::function<bool(int area)> &is_own) {
    const Lattice places(frame_, search_step);
    double most_room = 0, deepest = 0;
    Point roomiest, middle;
    for (std::size_t node = 0; node < places.size(); ++node) {
        const Point place = places.place(node);
        if (areas_.at(place) == Areas::on_line || !is_own(areas_.at(place))) continue;
        if (areas_.clearance(place) >= deepest) middle = place;
        deepest = std::max(deepest, areas_.clearance(place));
        const double room = most_room < ample_room ? std::min(room_at(place, name), ample_room) : 0;
        if (room > most_room) roomiest = place;
        most_room = std::max(most_room, room);
    }
    if (most_room >= least_room) return put(roomiest, name, area_style);
    if (deepest > 0) point_at(name, {middle}, "#444", area_style);
}

}  // namespace cli
