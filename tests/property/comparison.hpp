// The errors of one set of results, and the rule by which warnings excuse them.
#pragma once

#include "warnings.hpp"

namespace property {

// An error may be this many times the tolerance, or the figure that a warning gives for it. The manual's "about" is
// the same word for both.
constexpr double allowance = 10;

// The corner warning gives no error, so it is held to a place: the manual's 1e-2 of the curve's size, or twice that
// since the zones grow by doubling.
constexpr double corner_reach = 2e-2;

// Of one target, point or body.
struct Finding {
    double error = 0;  // relative
    bool is_near_joint = false;
    Warnings own, of_reference;  // those that it draws by itself, from the run under test and from a reference run
};

struct Comparison {
    std::string name;
    int run = -1;  // numbers the run whose warnings these errors bear out; -1 if they say nothing of its accuracy
    bool has_fixed_grid = false, of_gradients = false;
    double tolerance = 0;
    Warnings of_solve, of_reference;  // these are about every finding
    std::vector<Finding> findings;
};

struct Verdict {
    double unwarned = 0;  // the worst error that no warning gave a figure for, in tolerances
    double warned = 0;    // the worst of the others, over its figure
    Warnings misplaced;   // every target lies in the domain, and only some lie near a joint

    [[nodiscard]] bool fails() const { return unwarned > allowance || warned > allowance || !misplaced.empty(); }
};

Verdict verdict_on(const Comparison &comparison);

}  // namespace property
