// Restarted GMRES (Saad and Schultz 1986), for several right-hand sides in step, so that they share each product.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "support/buffer.hpp"
#include "support/workers.hpp"

namespace axibie {

struct Convergence {
    Index iterations = 0;
    double residual = 0;   // relative to the right-hand side
    double condition = 1;  // the norm of the inverse, on the Krylov space

    void include(const Convergence &other);
};

struct GmresLimits {
    double tolerance = 0;
    Index restart = 0, iterations = 0;
    // If it is not 0, a first cycle has products that suit this alone. They may be coarse, as the restart undoes their
    // errors.
    double rough_tolerance = 0;
};

// Of the right-hand sides that have not converged. An error in a product reaches the solution times `weight`, the
// largest relative residual, so later products may be coarser.
using LinearMap =
    std::function<void(std::span<const double *const> inputs, std::span<double *const> outputs, double weight)>;

// Overwrites each right-hand side with its solution, and returns the worst of each measure. Complex vectors are
// interleaved.
Convergence gmres(const LinearMap &apply, std::span<Buffer<double>> values, bool is_complex, const GmresLimits &limits,
                  const Workers &workers, Stage stage);

}  // namespace axibie
