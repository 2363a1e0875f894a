// All that the caller has said of a problem, short of its data.
#pragma once

#include "physics/custom/kernel.hpp"
#include "problems/options.hpp"

namespace axibie {

struct Definition {
    const Problem &problem;
    Options options;
    Scene scene;
    KernelFunction kernel;

    // Refuses a missing wavenumber, and bodies on which the problem has no meaning.
    [[nodiscard]] Formulation formulation() const {
        options.require_wavenumbers(problem);
        problem.require_meaning(scene, options.parameters(problem).representation);
        return unchecked_formulation();
    }
    // At each point. A grid has a size even while the definition is incomplete.
    [[nodiscard]] Index unknowns() const { return unchecked_formulation().unknowns; }
    [[nodiscard]] Formulation unchecked_formulation() const {
        return problem.formulate(options.parameters(problem), problem.roles(scene));
    }
};

}  // namespace axibie
