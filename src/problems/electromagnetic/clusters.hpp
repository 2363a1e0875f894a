// Walls that touch carry one current, and so must agree on how they find its charge.
#pragma once

#include <set>

#include "problems/electromagnetic/finest_tolerance.hpp"
#include "problems/model/layout.hpp"

namespace axibie {

struct WallCluster {
    std::vector<Index> bodies;
    std::set<Index> media;  // of all their faces
    // Its charges are unknowns. Otherwise they are the currents' divergence over ik, which fails at a low frequency.
    bool solves_for_charges = false;
    bool has_conductor = false, has_interface = false, has_sheet = false;
};

std::vector<WallCluster> clusters_of(const Layout &layout);

FinestTolerance finest_tolerance(const Layout &layout);

}  // namespace axibie
