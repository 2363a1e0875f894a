// With A the direct solvers' equations and B the fields between axes, GMRES solves y + B A^-1 y = f for the data y that
// each axis has to meet alone. The densities are then A^-1 y.
#pragma once

#include <optional>

#include "systems/coupled/charge_balance.hpp"
#include "systems/coupled/gmres.hpp"

namespace axibie {

class Iteration {
  public:
    // Each axis is coupled to the others to this accuracy. The grid, the formulation and the solvers must outlive it.
    Iteration(const Definition &definition, const Discretization &grid, const Formulation &formulation,
              const GroupSolvers &solvers, double accuracy, const Workers &workers);

    [[nodiscard]] const std::shared_ptr<const Coupling> &coupling() const { return couplings_.front(); }

    // Takes from one load's f what some densities make on the other axes.
    void subtract_fields(const std::vector<Spectrum> &densities, std::vector<Spectrum> &data,
                         const Workers &workers) const;
    // From one load's f to its y.
    Convergence solve(std::vector<Spectrum> &values, double tolerance, const Workers &workers, Stage stage) const;
    // About the norm of the inverse of I + B A^-1, from a solve with random data. It sees no more than 1 / accuracy.
    [[nodiscard]] double condition(const Workers &workers) const;

  private:
    struct SharedMedium {
        Index medium = 0;
        bool with_derivative = false;
    };

    // `strictness` divides the error that GMRES allows in a product.
    Convergence run(std::vector<Spectrum> &values, double tolerance, double strictness, const Workers &workers,
                    Stage stage) const;
    void add_induced_data(const Coupling &coupling, const std::vector<Spectrum> &densities, double factor,
                          std::vector<Spectrum> &data, const Workers &workers) const;
    void find_shared_media();

    const Discretization &grid_;
    const Formulation &formulation_;
    const GroupSolvers &solvers_;
    std::vector<std::shared_ptr<const Coupling>>
        couplings_;  // the first has the accuracy, and the rest are ever coarser
    std::vector<SharedMedium> shared_media_;
    std::optional<ChargeBalance> balance_;
};

}  // namespace axibie
