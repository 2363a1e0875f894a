// The results that follow from densities. Arrays are laid out, and may be null, as in axibie.h.
#pragma once

#include "systems/system.hpp"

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

    // One group's part of the progress.
    [[nodiscard]] Stage share_of(Index group) const {
        return Stage{"evaluate"}.share(group, count_of(densities.groups));
    }

    // The charges of this many loads are held at once.
    static constexpr Index loads_per_pass = 16;
};

}  // namespace axibie
