#include "drawing/entities.hpp"

#include "drawing/splines.hpp"

namespace cli::dxf {
namespace {

constexpr double degree = pi / 180;
// Radians. A curve that leans out of the plane by this much is shortened by 5e-13 when it is seen from above.
constexpr double flat_tilt = 1e-6;
// Radians. A full turn is written with as few as five decimals.
constexpr double full_turn_slack = 1e-5;
constexpr unsigned closed = 1, in_space = 8, polygon_mesh = 16, polyface_mesh = 64;  // of a polyline
constexpr unsigned spline_frame = 16;                                                // of a vertex

[[noreturn]] void refuse_tilt(const Record &record) {
    record.fail("does not lie in the plane of x and y; turn the profile into that plane");
}

Point point_of(const Record &record, int x_code) { return {record.number(x_code), record.number(x_code + 10)}; }

Chain level(Chain chain, const std::vector<double> &heights, const Record &record) {
    if (heights.empty()) return chain;
    double length = 0;
    for (const Piece &piece : chain)
        length += norm(piece.at(0.5).position - piece.start()) + norm(piece.end() - piece.at(0.5).position);
    const auto [low, high] = std::minmax_element(heights.begin(), heights.end());
    if (*high - *low > flat_tilt * length) refuse_tilt(record);
    return chain;
}

Chain mapped(Chain chain, const Affine &map) {
    for (Piece &piece : chain) piece = piece.mapped(map);
    return chain;
}

// Anticlockwise from the first angle to the last.
Piece arc_of(Point centre, Point u, Point v, double first, double last) {
    first = std::fmod(first, 2 * pi);
    double sweep = std::fmod(last - first, 2 * pi);
    if (sweep < 0) sweep += 2 * pi;
    if (std::abs(std::abs(last - first) - 2 * pi) < full_turn_slack || sweep == 0) sweep = 2 * pi;
    return Piece::ellipse({centre, u, v, first, first + sweep});
}

Chain circular(const Record &record) {
    const double radius = record.number(40);
    if (radius < 0) record.fail("has a negative radius");
    const bool is_whole = record.type == "circle";
    const double first = is_whole ? 0 : record.number(50), last = is_whole ? 360 : record.number(51);
    const Point start = own_plane(record)(point_of(record, 10) + radius * at_angle(first * degree));
    if (first == last) return {Piece::line(start, start)};
    return {arc_of(point_of(record, 10), {radius, 0}, {0, radius}, first * degree, last * degree)
                .mapped(own_plane(record))};
}

// Its points are in the drawing's coordinates, and only its sense is that of its own plane.
Chain elliptic(const Record &record) {
    const Point major = point_of(record, 11), minor = own_plane(record).across.x * record.number(40) * left_of(major);
    return {arc_of(point_of(record, 10), major, minor, record.number(41, 0), record.number(42, 2 * pi))};
}

struct Vertex {
    Point point;
    double bulge;  // the tangent of a quarter of the arc that starts here
};

Chain through(const std::vector<Vertex> &vertices, bool is_closed) {
    Chain chain;
    for (std::size_t i = 0; i + (is_closed ? 0 : 1) < vertices.size(); ++i) {
        const Point from = vertices[i].point, to = vertices[(i + 1) % vertices.size()].point;
        if (from != to) chain.push_back(Piece::bent(from, to, 4 * std::atan(vertices[i].bulge)));
    }
    return chain;
}

Chain light_polyline(const Record &record) {
    std::vector<Vertex> vertices;
    std::size_t with_y = 0;
    for (const Group &group : record.groups) {
        if (group.code == 10) vertices.push_back({{record.number(group), 0}, 0});
        if (group.code == 20 && ++with_y != vertices.size()) record.fail("has a vertex that lacks x or y");
        if (group.code == 20) vertices.back().point.y = record.number(group);
        if (group.code == 42 && !vertices.empty()) vertices.back().bulge = record.number(group);
    }
    if (with_y != vertices.size() || record.integer(90, static_cast<int>(with_y)) != std::ssize(vertices))
        record.fail("lacks some of its vertices");
    return mapped(through(vertices, record.has_flag(closed)), own_plane(record));
}

Chain heavy_polyline(const Entity &polyline) {
    const Record &record = polyline.record;
    std::vector<Vertex> vertices;
    std::vector<double> heights;
    for (const Record &vertex : polyline.vertices) {
        if (vertex.has_flag(spline_frame)) continue;
        vertices.push_back({point_of(vertex, 10), vertex.number(42, 0)});
        heights.push_back(vertex.number(30, 0));
    }
    const Chain chain = through(vertices, record.has_flag(closed));
    return record.has_flag(in_space) ? level(chain, heights, record) : mapped(chain, own_plane(record));
}

}  // namespace

bool is_curve(const Entity &entity) {
    const std::string &type = entity.record.type;
    if (type == "polyline") return !entity.record.has_flag(polygon_mesh | polyface_mesh);
    return type == "line" || type == "arc" || type == "circle" || type == "ellipse" || type == "lwpolyline" ||
           type == "spline";
}

Chain pieces_of(const Entity &curve) {
    const Record &record = curve.record;
    if (record.type == "line") {
        return level({Piece::line(point_of(record, 10), point_of(record, 11))},
                     {record.number(30, 0), record.number(31, 0)}, record);
    }
    if (record.type == "spline")
        return level(spans_of(record), record.numbers(has_only_fit_points(record) ? 31 : 30), record);
    if (record.type == "ellipse") return elliptic(record);
    if (record.type == "lwpolyline") return light_polyline(record);
    return record.type == "polyline" ? heavy_polyline(curve) : circular(record);
}

Affine own_plane(const Record &record) {
    const double up = record.number(230, 1);
    if (!(std::hypot(record.number(210, 0), record.number(220, 0)) < flat_tilt * std::abs(up))) refuse_tilt(record);
    return {{up > 0 ? 1.0 : -1.0, 0}};
}

}  // namespace cli::dxf
