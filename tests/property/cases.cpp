#include "cases.hpp"

#include <algorithm>
#include <sstream>

namespace property {
namespace {

// Within a fraction of the solid's room from its centre.
Vector deep_inside(const Body &body, double fraction, Draw &draw) {
    const Vector centre = around_axis(body.shape.centre, draw.between(0, 2 * pi)), direction = draw.direction();
    return body.place.apply(centre + draw.between(0, fraction) * body.shape.room * direction);
}

// A negative distance leads into the body.
Vector off_surface(const Body &body, double distance, Draw &draw) {
    const Segment &segment = body.shape.segments[draw.below(body.shape.segments.size())];
    const auto [r, z, dr, dz] = segment.at(segment.t0 + draw.between(0.15, 0.85) * (segment.t1 - segment.t0));
    const double step = distance / std::hypot(dr, dz);
    return body.place.apply(around_axis({r + step * dz, z - step * dr}, draw.between(0, 2 * pi)));
}

// At least `margin` times its size from the middle of every body.
Vector outside_all(const Case &c, double margin, double farthest, Draw &draw) {
    for (;;) {
        const Vector direction = draw.direction();
        const Vector x = draw.decades(std::log10(margin), std::log10(farthest)) * direction;
        const auto is_clear = [&](const Body &body) { return norm(body.place.undo(x)) >= margin; };
        if (std::all_of(c.bodies.begin(), c.bodies.end(), is_clear)) return x;
    }
}

bool is_nested(const Case &c) { return c.layout.ends_with("nested"); }
bool is_skew(const Case &c) { return c.layout.starts_with("skew"); }

// Of the region just inside a body.
Vector within(const Case &c, int body, double fraction, Draw &draw) {
    return is_nested(c) && body == 0 ? 0.62 * draw.direction() : deep_inside(c.bodies[body], fraction, draw);
}

void choose_problem(Case &c, Draw &draw) {
    const int kind = draw.below(25);
    c.condition = kind < 11   ? Condition::dirichlet
                  : kind < 19 ? Condition::neumann
                  : kind < 24 ? Condition::transmission
                              : Condition::custom;
    if (c.condition == Condition::custom) {
        c.problem = "custom-real";
        c.is_interior = true;
        return;
    }
    c.is_complex = draw.chance(0.4);
    c.problem = c.is_complex ? "helmholtz" : "laplace";
    for (Field *field : {&c.exterior, &c.interior}) {
        if (c.is_complex) field->wavenumber = {draw.decades(-1, 0.8), draw.chance(0.25) ? draw.decades(-2, 0.3) : 0};
    }
    if (c.condition == Condition::transmission) {
        c.problem += "-transmission";
        c.contrast = draw.chance(0.25) ? draw.decades(-6, 6) : draw.decades(-1.5, 1.5);
        return;
    }
    c.is_interior = draw.chance(0.4);
    c.problem += c.condition == Condition::dirichlet ? "-dirichlet" : "-neumann";
    c.problem += c.is_interior ? "-interior" : "-exterior";
}

void choose_bodies(Case &c, Draw &draw) {
    const int layout = c.condition == Condition::custom ? 0 : draw.below(16);
    constexpr std::array several{"coaxial", "coaxial", "nested", "skew", "skew", "skew nested"};
    c.layout = layout < 10 ? "alone" : several[layout - 10];
    const auto any_shape = [&] {
        if (c.condition == Condition::custom || draw.chance(c.layout == "alone" ? 0.6 : 0.75))
            return smooth_shape(draw);
        const bool allows_sheet = c.condition == Condition::dirichlet && !c.is_interior && !is_nested(c);
        return allows_sheet && draw.chance(0.5) ? sheet(draw) : cornered_shape(draw);
    };

    if (is_nested(c)) {
        c.bodies.push_back({spheroid(1, draw.between(0.9, 1)), {}});
        const Vector line = is_skew(c) ? draw.direction() : Vector{0, 0, 1}, origin = draw.between(-0.05, 0.05) * line;
        c.bodies.push_back({any_shape(), {origin, line, 0.3}});
    } else {
        c.bodies.push_back({any_shape(), {}});
        const Vector line = is_skew(c) ? draw.direction() : Vector{0, 0, 1};
        for (int side = 1, others = c.layout == "alone" ? 0 : draw.chance(0.25) ? 2 : 1; others-- > 0; side = -side) {
            const double scale = draw.between(0.3, 1);
            const double gap = is_skew(c) ? draw.between(0.3, 2) : draw.decades(-1.3, 0.3);
            const Vector pivot = is_skew(c) ? draw.direction() : draw.chance(0.3) ? Vector{1, 0, 0} : line;
            c.bodies.push_back({any_shape(), {side * (1 + gap + scale) * line, pivot, scale}});
        }
    }
}

// Unless the case is to be hard, each costly feature takes digits away, so that it stays quick.
void choose_tolerance(Case &c, bool hard, Draw &draw) {
    double share = c.condition == Condition::custom ? 0.3 : c.layout == "alone" ? 1 : is_skew(c) ? 0.35 : 0.6;
    if (c.is_complex) share *= 0.75;
    if (c.condition == Condition::transmission) share *= 0.7;
    for (const Body &body : c.bodies) {
        if (body.shape.segments.size() > 1 || body.shape.is_sheet())
            share *= body.shape.segments.size() > 3 ? 0.35 : 0.55;
        if (body.shape.name == "wavy torus") share *= 0.6;
    }
    c.tolerance = draw.decades(-3 - 10 * (hard ? std::sqrt(share) : share), hard ? -3 - 8 * share : -3);
}

void place_sources(Case &c, Draw &draw) {
    const auto add = [&](Field &field, Vector place) {
        field.sources.push_back({place, {draw.between(0.5, 1), c.is_complex ? draw.between(-1, 1) : 0}});
    };
    for (int body = 0; body < static_cast<int>(c.bodies.size()); ++body) {
        const Shape &shape = c.bodies[body].shape;
        if (shape.name == "disc" && !c.is_complex) c.exterior.discs.push_back(c.bodies[body].place);
        for (int i = 0; i < 2 && !shape.is_sheet(); ++i)
            add(is_nested(c) && body == 1 ? c.interior : c.exterior, within(c, body, 0.4, draw));
    }
    c.is_exact = !c.exterior.sources.empty() || !c.exterior.discs.empty();
    for (int i = 0; i < 2; ++i) add(c.is_exact ? c.interior : c.exterior, outside_all(c, 1.6, 4, draw));
}

}  // namespace

void place_targets(Case &c, Draw &draw) {
    const auto add = [&](std::vector<Target> &targets, Vector place, int region) {
        const bool is_interior = region > 0 && !(is_nested(c) && region == 2);
        if (c.condition == Condition::transmission || is_interior == c.is_interior)
            targets.push_back({place, is_interior, region});
    };
    for (int round = 0; round < 5; ++round) {
        add(c.far, outside_all(c, 1.2, 30, draw), 0);
        for (int index = 0; index < static_cast<int>(c.bodies.size()); ++index) {
            const Body &body = c.bodies[index];
            add(c.close, off_surface(body, draw.decades(-9, -2), draw), is_nested(c) ? index : 0);
            add(c.close, off_surface(body, -draw.decades(-9, -2), draw), body.shape.is_sheet() ? 0 : index + 1);
            if (!body.shape.is_sheet()) add(c.far, within(c, index, 0.7, draw), index + 1);
        }
    }
}

std::string Case::description() const {
    std::ostringstream text;
    text.precision(3);
    text << problem << ", tolerance " << tolerance << ", " << layout << ":";
    for (const Body &body : bodies) text << (&body == bodies.data() ? " " : " + ") << body.shape.name;
    if (is_complex) text << ", k " << field(is_interior).wavenumber;
    if (is_complex && condition == Condition::transmission) text << ", inner k " << interior.wavenumber;
    if (condition == Condition::transmission) text << ", contrast " << contrast;
    return text.str();
}

Case random_case(Draw &draw, bool hard) {
    Case c;
    choose_problem(c, draw);
    choose_bodies(c, draw);
    choose_tolerance(c, hard, draw);
    place_sources(c, draw);
    place_targets(c, draw);
    return c;
}

}  // namespace property
