// Restarted GMRES (Saad and Schultz 1986).
#pragma once

#include <functional>
#include <vector>

#include "support/workers.hpp"

namespace axibie {

struct Convergence {
    Index iterations = 0;
    double residual = 0;   // relative to the right-hand side
    double condition = 1;  // the norm of the inverse, on the Krylov space
};

struct GmresLimits {
    double tolerance = 0;
    Index restart = 0, iterations = 0;
};

// An error in the product reaches the solution times `weight`, the relative residual, so later products may be coarser.
using LinearMap = std::function<void(const std::vector<double> &input, std::vector<double> &output, double weight)>;

// Overwrites the right-hand side with the solution. Complex vectors are interleaved.
Convergence gmres(const LinearMap &apply, std::vector<double> &values, bool is_complex, const GmresLimits &limits,
                  const Workers &workers, Stage stage);

}  // namespace axibie
