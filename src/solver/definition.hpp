// All that the caller has said of a problem, short of its data.
#pragma once

#include "kernels/custom.hpp"
#include "solver/options.hpp"

namespace axibie {

struct Definition {
    const Problem &problem;
    Options options;
    Scene scene;
    KernelFunction kernel;

    [[nodiscard]] Formulation formulation() const {
        const Physics physics = options.physics(problem);
        return problem.formulate(physics, problem.roles(scene, physics.representation));
    }
};

}  // namespace axibie
