// The results that follow from densities. Arrays are laid out, and may be null, as in axibie.h.
#pragma once

#include "solver/system.hpp"

namespace axibie {

struct Evaluation {
    const Definition &definition;
    const System &system;
    const ModalData &densities;
    const Workers &workers;

    [[nodiscard]] Warning at_targets(Index count, const double *targets, double *values, double *gradients) const;
    [[nodiscard]] Warning on_surface(double *values, double *normal_derivatives) const;
    void fluxes(double *fluxes) const;
    void far_field(Index count, const double *directions, double *patterns) const;

    // One stack's part of the progress.
    [[nodiscard]] Stage share_of(Index stack) const {
        return Stage{"evaluate"}.share(stack, count_of(densities.stacks));
    }

    // The charges of this many functions are held at once.
    static constexpr Index functions_per_pass = 16;
};

}  // namespace axibie
