#include "physical_cases.hpp"

#include "joints.hpp"

namespace property {
namespace {

// The data are minus the incident field's. A dielectric has the scattered field outside, and the whole one inside.
void choose_problem(Case &c, Draw &draw) {
    const int kind = draw.below(10);
    const Vector direction = draw.direction();
    c.is_complex = kind >= 8;
    c.condition = kind < 5 || kind == 8 ? Condition::dirichlet
                  : kind == 7           ? Condition::transmission
                                        : Condition::neumann;
    c.problem = c.is_complex ? "helmholtz" : "laplace";
    c.problem += c.condition == Condition::dirichlet ? "-dirichlet-exterior"
                 : c.condition == Condition::neumann ? "-neumann-exterior"
                                                     : "-transmission";
    if (c.condition == Condition::transmission) c.contrast = draw.decades(-2, 2);
    if (c.is_complex) {
        c.layout = "in a plane wave";
        c.exterior.wavenumber = draw.decades(-0.5, 0.6);
        c.exterior.plane_waves.push_back({direction, -1});
    } else if (kind < 3) {
        c.layout = "at a constant potential";
        c.exterior.level = 1;
    } else {
        c.layout = "in a uniform field";
        c.exterior.slope = -1 * direction;
    }
}

void choose_body(Case &c, Draw &draw) {
    const bool is_sheet = c.condition == Condition::dirichlet && draw.chance(0.6);
    const Shape shape = is_sheet ? sheet(draw) : cornered_shape(draw);
    c.bodies.push_back({shape, {}});
    if (c.is_complex) return;
    if (shape.name == "disc") c.closed_form = ClosedForm::disc(c.exterior.level, c.exterior.slope);
    if (shape.name == "bowl" && c.exterior.level != 0)
        c.closed_form = ClosedForm::bowl(std::sin(shape.segments[0].t1), c.exterior.level);
}

// A reference run needs more digits still, so a case that has no closed form asks for fewer.
void choose_tolerance(Case &c, bool hard, Draw &draw) {
    const bool is_costly = c.is_complex || c.condition == Condition::transmission;
    const double most_digits = c.closed_form ? 12 : (is_costly ? 5 : 8) + (hard ? 2 : 0);
    c.tolerance = draw.decades(-most_digits, -3);
}

// From a tenth of the body's size to well inside the distance that grading aims for, in every direction.
void place_edge_targets(Case &c, Draw &draw) {
    const bool has_inside = c.condition == Condition::transmission;
    for (const Joint &joint : joints_of(c.bodies[0].shape)) {
        for (int decade = 1; decade < 7; ++decade) {
            const bool is_interior = has_inside && draw.chance(0.5);
            const double angle = joint.first + draw.between(0.1, 0.9) * (joint.opening - (is_interior ? 2 * pi : 0));
            const double distance = draw.decades(-decade - 1, -decade);
            const Point ring{joint.place.r + distance * std::cos(angle), joint.place.z + distance * std::sin(angle)};
            c.at_edges.push_back({around_axis(ring, draw.between(0, 2 * pi)), is_interior, is_interior ? 1 : 0});
        }
    }
}

}  // namespace

Case physical_case(Draw &draw, bool hard) {
    Case c;
    c.is_exact = false;
    choose_problem(c, draw);
    choose_body(c, draw);
    choose_tolerance(c, hard, draw);
    place_targets(c, draw);
    place_edge_targets(c, draw);
    return c;
}

}  // namespace property
