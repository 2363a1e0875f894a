// How smooth the field of some panels is on a box, and the orders of a patch that follow.
#pragma once

#include "nystrom/map/patch.hpp"
#include "nystrom/source_runs.hpp"

namespace axibie {

struct Separation {
    // In each direction, the parameter of the largest Bernstein ellipse that is free of sources.
    double rho_r = infinity, rho_z = infinity;
    double distance = infinity;  // at least

    static Separation of(const Grid &grid, const SourceRun &run, const Patch::Box &box);

    // Whether a patch is worth its terms. Nearer runs are left to smaller boxes.
    [[nodiscard]] bool is_wide() const;
    void include(const Separation &other);
    // For a last two terms of about exp(-e_folds).
    [[nodiscard]] Patch::Orders orders(const Patch::Box &box, double wavenumber, double e_folds) const;
};

}  // namespace axibie
