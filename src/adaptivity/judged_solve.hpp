// One solve, from the caller's data to densities, with a verdict on them.
#pragma once

#include "adaptivity/judgement.hpp"

namespace axibie {

struct JudgedSolve {
    std::shared_ptr<const ModalData> densities;
    std::shared_ptr<const Judgement> judgement;
    Index iterations = 0;
    double apply_seconds = 0;
};

// Scaled as the equations take them.
ModalData read_data(const Definition &definition, const Discretization &grid, const Formulation &formulation,
                    Index loads, const double *data, const Workers &workers, const char *name = "data");

// `data` are those of read_data, and `of_data` their resolution. The grid is held to `budget`.
JudgedSolve solve_for(const Definition &definition, const System &system, ModalData data, const Resolution &of_data,
                      ErrorBudget budget, const Workers &workers);

}  // namespace axibie
