// How good the densities of a solve are, and what would make them better.
#pragma once

#include "adaptivity/potential_jumps.hpp"
#include "adaptivity/refinement_request.hpp"
#include "systems/system.hpp"

namespace axibie {

struct Solved {
    const Resolution &of_data;
    const RefinementRequest &for_data;
    const ModalData &densities;
    Convergence convergence;
    const PotentialJumps &jumps;
};

struct Judgement {
    RefinementRequest request;
    Warning warning{};
    double error_estimate = 0;
    double tightening = 1;  // a set-up with errors so many times smaller would save digits of the charges
};

// The grid is held to `budget`, which may be tighter than the definition's.
Judgement judge_density(const Definition &definition, const System &system, const Solved &solved, ErrorBudget budget,
                        const Workers &workers);

}  // namespace axibie
