// Ways to cut a curve into panels. Stitch the result before use.
#pragma once

#include <functional>

#include "geometry/profile.hpp"

namespace axibie {

using Mesh = std::vector<Panel>;

// So many panels, at least one for each piece, of equal arc length as far as the pieces and knots allow.
Mesh even_mesh(const Profile &profile, Index count);

// Halves panels, and their halves, while too_coarse says so.
void halve_while(const Chain &chain, Mesh &mesh, const std::function<bool(const Panel &)> &too_coarse);

// How to cut one panel: in 2^halvings parts, whose first and last are then halved so often towards the ends.
struct Cut {
    int halvings = 0;
    std::array<int, 2> levels{};
    int stride = 1;  // above 1, so many of those levels go into one graded panel

    [[nodiscard]] bool any() const { return halvings + levels[0] + levels[1] > 0; }
};

// How often a panel may be halved, for its parts still to be told apart in double precision.
int spare_levels(const Chain &chain, const Panel &panel);

// For a panel that ends at a joint. It is cut at the distances 2^-level of its range from there, for some rising
// levels, and all parts but the innermost are graded towards the joint.
void append_graded(const Chain &chain, const Panel &panel, int end, std::span<const double> levels, Mesh &mesh);

Mesh cut_mesh(const Chain &chain, const Mesh &mesh, std::span<const Cut> cuts);

}  // namespace axibie
