#include "case/shapes.hpp"

#include "curves/fillet.hpp"

namespace cli {
namespace {

// Of the radius. A centre that is typed with four decimals misses by less.
constexpr double centre_slack = 1e-4;

Point profile_point(const Entry &entry) {
    const Point point = entry.point();
    if (point.x < 0) entry.fail("the radius r in [r, z] cannot be negative");
    return point;
}

// How far the tangent turns on the way, anticlockwise.
double bend_of(const Entry &step, Point from, Point to) {
    const std::optional<Entry> arc =
        step.is(Node::Kind::table) ? step.one_of({"via", "centre", "center", "bend"}) : std::nullopt;
    if (!arc) return 0;
    if (arc->key() == "bend") {
        const double bend = arc->value("deg");
        if (std::abs(bend) >= 2 * pi) arc->fail("an arc bends by less than 360 degrees");
        return bend;
    }
    const Point p = arc->point();
    if (arc->key() == "via") {
        if (cross(p - from, to - p) == 0) arc->fail("no arc passes through three points in a line");
        return 2 * angle_between(p - from, to - p);
    }
    const double first = norm(from - p), last = norm(to - p), bend = angle_between(from - p, to - p);
    if (std::abs(first - last) > centre_slack * first)
        arc->fail("the centre lies " + brief(first) + " from the start of the arc, but " + brief(last) +
                  " from its end");
    if (std::abs(bend) > pi - centre_slack)
        arc->fail("a half circle may go either way round; give 'via' or 'bend' instead");
    return bend;
}

Curve path(const Entry &entry) {
    const std::vector<Entry> steps = entry.items();
    if (steps.size() < 2) entry.fail("a path needs two points or more");
    const Point start = profile_point(steps.front());
    Chain chain;
    std::vector<double> radii;
    Point from = start;
    for (std::size_t i = 1; i < steps.size(); ++i) {
        const Entry &step = steps[i];
        const bool is_table = step.is(Node::Kind::table);
        if (is_table) step.allow({"to", "fillet", "via", "centre", "center", "bend"});
        const Point to = profile_point(is_table ? step.at("to") : step);
        if (to == from) step.fail("this point repeats the one before it");
        chain.push_back(Piece::bent(from, to, bend_of(step, from, to)));
        radii.push_back(is_table && step.has("fillet") ? step.at("fillet").length() : 0);
        if (radii.back() < 0) step.fail("a fillet's radius cannot be negative");
        from = to;
    }
    if (radii.back() > 0 && from != start) steps.back().fail("the end of an open path has no corner to round");
    try {
        return Curve(filleted(chain, radii));
    } catch (const FilletError &error) {
        steps[error.corner + 1].fail(error.what());
    }
}

Curve spline(const Entry &entry) {
    Polyline points;
    for (const Entry &item : entry.items()) points.push_back(profile_point(item));
    return Curve::through(points);
}

// With the shape's fillet at each corner that lies off the axis.
Curve polygon(const Entry &shape, Polyline points) {
    points.erase(std::unique(points.begin(), points.end()), points.end());
    const double radius = shape.has("fillet") ? shape.at("fillet").length() : 0;
    if (radius < 0) shape.fail("a fillet's radius cannot be negative");
    if (radius > 0 && points.size() == 2) shape.fail("a sheet has no corner to round");
    Chain chain;
    std::vector<double> radii;
    for (std::size_t i = 1; i < points.size(); ++i) {
        chain.push_back(Piece::line(points[i - 1], points[i]));
        radii.push_back(i + 1 < points.size() || points[i] == points.front() ? radius : 0);
    }
    return Curve(filleted(chain, radii));
}

std::array<double, 2> pair_of(const Entry &entry, const std::string &form) {
    const std::vector<Entry> parts = entry.items(2, form);
    return {parts[0].length(), parts[1].length()};
}

std::array<double, 2> ends_of(const Entry &shape) {
    const std::array<double, 2> z = pair_of(shape.at("z"), "[one end, the other end]");
    if (z[0] == z[1]) shape.at("z").fail("the two ends are the same");
    return z;
}

std::array<double, 2> inner_and_outer(const Entry &radius) {
    const std::array<double, 2> r = pair_of(radius, "[inner, outer]");
    if (!(r[0] > 0 && r[1] > r[0])) radius.fail("the inner radius must be positive, and less than the outer one");
    return r;
}

double height_of(const Entry &shape) { return shape.has("z") ? shape.at("z").length() : 0; }

Curve half_ellipse(double radius, double half_length, double centre) {
    return Curve({Piece::ellipse({{0, centre}, {radius, 0}, {0, half_length}, -pi / 2, pi / 2})});
}

Curve sphere(const Entry &shape) {
    shape.allow({"radius", "z"});
    const double radius = shape.at("radius").positive_length();
    return half_ellipse(radius, radius, height_of(shape));
}

Curve spheroid(const Entry &shape) {
    shape.allow({"radius", "z"});
    const std::array<double, 2> z = ends_of(shape);
    return half_ellipse(shape.at("radius").positive_length(), std::abs(z[1] - z[0]) / 2, (z[0] + z[1]) / 2);
}

Curve cylinder(const Entry &shape) {
    shape.allow({"radius", "z", "fillet"});
    const double r = shape.at("radius").positive_length();
    const std::array<double, 2> z = ends_of(shape);
    return polygon(shape, {{0, z[0]}, {r, z[0]}, {r, z[1]}, {0, z[1]}});
}

Curve cone(const Entry &shape) {
    shape.allow({"radius", "z", "fillet"});
    const std::array<double, 2> r = pair_of(shape.at("radius"), "[at one end, at the other end]"), z = ends_of(shape);
    if (std::min(r[0], r[1]) < 0 || r[0] + r[1] == 0)
        shape.at("radius").fail("one radius must be positive, and neither negative");
    return polygon(shape, {{0, z[0]}, {r[0], z[0]}, {r[1], z[1]}, {0, z[1]}});
}

Curve tube(const Entry &shape) {
    shape.allow({"radius", "z", "fillet"});
    const Entry radius = shape.at("radius");
    const std::array<double, 2> z = ends_of(shape);
    if (!radius.is(Node::Kind::list))
        return polygon(shape, {{radius.positive_length(), z[0]}, {radius.length(), z[1]}});
    const std::array<double, 2> r = inner_and_outer(radius);
    return polygon(shape, {{r[0], z[0]}, {r[1], z[0]}, {r[1], z[1]}, {r[0], z[1]}, {r[0], z[0]}});
}

Curve disk(const Entry &shape) {
    shape.allow({"radius", "z"});
    const Entry radius = shape.at("radius");
    const auto r = radius.is(Node::Kind::list) ? inner_and_outer(radius) : std::array{0.0, radius.positive_length()};
    return polygon(shape, {{r[0], height_of(shape)}, {r[1], height_of(shape)}});
}

Curve torus(const Entry &shape) {
    shape.allow({"radius", "z"});
    const std::array<double, 2> r = inner_and_outer(shape.at("radius"));
    const double half = (r[1] - r[0]) / 2;
    return Curve({Piece::ellipse({{r[0] + half, height_of(shape)}, {half, 0}, {0, half}, 0, 2 * pi})});
}

constexpr std::pair<const char *, Curve (*)(const Entry &)> makers[]{
    {"path", path}, {"spline", spline}, {"sphere", sphere}, {"spheroid", spheroid}, {"cylinder", cylinder},
    {"cone", cone}, {"tube", tube},     {"disk", disk},     {"torus", torus}};

// One path starts with a point, and a list of paths with a list of points.
bool is_one_list_of_points(const Entry &entry) {
    const Entry first = entry.items().front();
    return !first.is(Node::Kind::list) || !first.items().front().is(Node::Kind::list);
}

}  // namespace

const Words &shape_keys() {
    static const Words keys = [] {
        Words all;
        for (const auto &maker : makers) all.emplace_back(maker.first);
        return all;
    }();
    return keys;
}

std::vector<Curve> read_shapes(const Entry &entry) {
    Curve (*make)(const Entry &) = path;
    for (const auto &maker : makers) {
        if (entry.key() == maker.first) make = maker.second;
    }
    const bool is_one = (entry.key() == "path" || entry.key() == "spline") && is_one_list_of_points(entry);
    std::vector<Curve> curves;
    for (const Entry &shape : is_one ? std::vector{entry} : entry.one_or_more())
        curves.push_back(shape.blamed_for([&] { return make(shape); }));
    return curves;
}

}  // namespace cli
