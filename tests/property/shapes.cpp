#include "shapes.hpp"

#include <algorithm>

namespace property {
namespace {

Segment arc(Point centre, Point radii, double t0, double t1) { return {centre, {}, radii, t0, t1}; }

std::vector<Segment> polygon(const std::vector<Point> &corners) {
    std::vector<Segment> sides;
    for (std::size_t i = 1; i < corners.size(); ++i) sides.push_back({corners[i - 1], corners[i]});
    return sides;
}

Shape rippled(Shape shape, double ripple, double waves) {
    shape.name = "wavy " + shape.name;
    shape.segments[0].ripple = ripple;
    shape.segments[0].waves = waves;
    shape.room *= 1 - ripple;
    return shape;
}

Shape torus(double major, double a, double b) {
    return {"torus", {arc({major, 0}, {a, b}, 0, 2 * pi)}, {major, 0}, std::min(a, b)};
}

int add(axibie_curve *curve, Segment s) {
    if (s.is_line()) return axibie_curve_add_line(curve, s.from.r, s.from.z, s.to.r, s.to.z);
    if (s.ripple == 0) return axibie_curve_add_arc(curve, s.from.r, s.from.z, s.radii.r, s.radii.z, s.t0, s.t1);
    const auto sample = [](double t, double *out, void *segment) {
        std::copy_n(static_cast<const Segment *>(segment)->at(t).begin(), 4, out);
        return 0;
    };
    return axibie_curve_add_function(curve, sample, &s, s.t0, s.t1);
}

}  // namespace

std::array<double, 4> Segment::at(double t) const {
    if (is_line()) return {from.r + t * (to.r - from.r), from.z + t * (to.z - from.z), to.r - from.r, to.z - from.z};
    const double size = 1 + ripple * std::cos(waves * t), slope = -ripple * waves * std::sin(waves * t);
    const double c = std::cos(t), s = std::sin(t);
    return {from.r + radii.r * size * c, from.z + radii.z * size * s, radii.r * (slope * c - size * s),
            radii.z * (slope * s + size * c)};
}

int Shape::draw_on(axibie_curve *curve, double scale, bool reversed) const {
    for (std::size_t i = 0; i < segments.size(); ++i) {
        Segment segment = segments[reversed ? segments.size() - 1 - i : i];
        for (Point *point : {&segment.from, &segment.to, &segment.radii}) *point = {scale * point->r, scale * point->z};
        if (reversed) segment.is_line() ? std::swap(segment.from, segment.to) : std::swap(segment.t0, segment.t1);
        if (const int status = add(curve, segment); status != AXIBIE_OK) return status;
    }
    return AXIBIE_OK;
}

Shape spheroid(double a, double b) { return {"spheroid", {arc({}, {a, b}, -pi / 2, pi / 2)}, {}, std::min(a, b)}; }

Shape smooth_shape(Draw &draw) {
    const double u = draw.between(0, 1), v = draw.between(0, 1), ripple = draw.between(0.02, 0.15);
    const int waves = draw.below(3);
    switch (draw.below(6)) {
        case 0:
            return spheroid(1, std::pow(0.08, u));
        case 1:
            return spheroid(std::pow(0.08, u), 1);
        case 2:
        case 3:  // an even number of waves meets the axis squarely
            return rippled(spheroid(0.6 + 0.25 * u, 0.6 + 0.25 * v), ripple, 2 + 2 * waves);
        case 4:
            return torus(0.6, 0.25 + 0.13 * u, 0.25 + 0.13 * v);
        default:
            return rippled(torus(0.6, 0.28 + 0.05 * u, 0.28 + 0.05 * v), ripple, 3 + waves);
    }
}

Shape cornered_shape(Draw &draw) {
    const double a = draw.between(0.4, 0.7), h = draw.between(0.4, 0.7), u = draw.between(0.4, 0.7);
    switch (draw.below(7)) {
        case 0:
            return {"cylinder", polygon({{0, -h}, {a, -h}, {a, h}, {0, h}}), {}, std::min(a, h)};
        case 1: {
            const double inscribed = 2 * a * h / (a + std::hypot(a, 2 * h));
            return {"cone", polygon({{0, -h}, {a, -h}, {0, h}}), {0, inscribed - h}, inscribed};
        }
        case 2:
            return {"double cone", polygon({{0, -h}, {a, 0}, {0, h}}), {}, a * h / std::hypot(a, h)};
        case 3:
            return {"hemisphere", {{{0, 0}, {1, 0}}, arc({}, {1, 1}, 0, pi / 2)}, {0, 0.5}, 0.5};
        case 4:
            return {"capsule",
                    {arc({0, a - 1}, {a, a}, -pi / 2, 0), {{a, a - 1}, {a, 1 - a}}, arc({0, 1 - a}, {a, a}, 0, pi / 2)},
                    {},
                    a};
        case 5:
            return {"stepped shaft",
                    polygon({{0, -h}, {a, -h}, {a, 0}, {u * a, 0}, {u * a, h}, {0, h}}),
                    {0, -h / 2},
                    h / 2};
        default:
            return {"washer",
                    polygon({{0.3, -h / 2}, {0.9, -h / 2}, {0.9, h / 2}, {0.3, h / 2}, {0.3, -h / 2}}),
                    {0.6, 0},
                    std::min(0.3, h / 2)};
    }
}

Shape sheet(Draw &draw) {
    const double u = draw.between(0.4, 0.7);
    switch (draw.below(5)) {
        case 0:
            return {"bowl", {arc({}, {1, 1}, -pi / 2, 3 * u - 1.8)}};
        case 1:
            return {"tube", polygon({{u, -0.6}, {u, 0.6}})};
        case 2:
            return {"funnel", polygon({{0, -u}, {0.7, u}})};
        default:
            return {"disc", polygon({{0, 0}, {1, 0}})};
    }
}

}  // namespace property
