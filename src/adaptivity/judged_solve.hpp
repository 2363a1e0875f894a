// One solve, from the caller's data to densities, with a verdict on them.
#pragma once

#include "adaptivity/judgement.hpp"

namespace axibie {

struct JudgedSolve {
    ModalData densities;  // as the caller gets them
    Judgement judgement;
    Index iterations = 0;
    double fft_seconds = 0, apply_seconds = 0;
};

// Scaled as the equations take them.
ModalData read_data(const Definition &definition, const Discretization &grid, const Formulation &formulation,
                    Index loads, const double *data, const Workers &workers);

// The grid is held to `budget`.
JudgedSolve solve_for(const Definition &definition, const System &system, Index loads, const double *data,
                      const Workers &workers, ErrorBudget budget);

// From what the caller got back to the densities of the layers, in this handle's modes.
ModalData read_densities(const Definition &definition, const System &system, Index loads, const double *densities,
                         const Workers &workers);

}  // namespace axibie
