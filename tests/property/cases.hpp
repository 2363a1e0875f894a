// A random problem, with its exact solution and its targets.
#pragma once

#include <optional>

#include "closed_forms.hpp"
#include "fields.hpp"
#include "shapes.hpp"

namespace property {

enum class Condition { dirichlet, neumann, transmission, custom };

struct Body {
    Shape shape;
    Motion place;
};

struct Target {
    Vector place;
    bool is_interior = false;
    int region = 0;  // 0 reaches infinity, and b + 1 lies just inside body b
};

struct Case {
    std::string problem, layout;
    Condition condition = Condition::dirichlet;
    bool is_complex = false, is_interior = false;
    double tolerance = 0, contrast = 1;
    std::vector<Body> bodies;
    Field exterior, interior;
    // False if the sources lie in the domain, as they must where there are only sheets. They then give the data alone.
    bool is_exact = true;
    std::vector<Target> far, close;
    // Of a physical case alone.
    std::vector<Target> at_edges;
    std::optional<ClosedForm> closed_form;

    [[nodiscard]] const Field &field(bool inside) const { return inside ? interior : exterior; }
    [[nodiscard]] std::string description() const;
};

// A hard case asks for more digits, and may take many seconds.
Case random_case(Draw &draw, bool hard);

// Draws the far and the close targets, which keep away from the ends of segments.
void place_targets(Case &c, Draw &draw);

}  // namespace property
