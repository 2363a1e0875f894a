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
    KernelIdentity kernel_identity{};

    // Refuses a missing wavenumber, and bodies on which the problem has no meaning.
    [[nodiscard]] Formulation formulation() const;
    // At each point. A grid has a size even while the definition is incomplete.
    [[nodiscard]] Index unknowns() const;
};

}  // namespace axibie
