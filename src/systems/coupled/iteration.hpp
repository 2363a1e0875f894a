// With A the direct solvers' equations and B the fields between axes, GMRES solves y + B A^-1 y = f for the data y that
// each axis has to meet alone. The densities are then A^-1 y.
#pragma once

#include <optional>

#include "systems/coupled/charge_balance.hpp"
#include "systems/coupled/gmres.hpp"

namespace axibie {

class Iteration {
  public:
    struct Settings {
        double accuracy = 0;    // to which each axis is coupled to the others
        double kept_bytes = 0;  // for the close rows
        bool is_probe = false;  // it will only estimate the condition
    };

    // The grid, the formulation and the solvers must outlive it.
    Iteration(const Definition &definition, const Discretization &grid, const Formulation &formulation,
              const GroupSolvers &solvers, Settings settings, const Workers &workers);
    Iteration(const Iteration &) = delete;
    Iteration &operator=(const Iteration &) = delete;

    [[nodiscard]] const std::shared_ptr<const Coupling> &coupling() const { return coupling_; }
    [[nodiscard]] const CopySolver &solver() const { return solver_; }

    // Takes from f what some densities make on the other axes.
    void subtract_fields(const std::vector<Spectrum> &densities, std::vector<Spectrum> &data,
                         const Workers &workers) const;
    // From f to y, for all the loads together.
    Convergence solve(std::vector<Spectrum> &values, double tolerance, const Workers &workers, Stage stage) const;
    // About the norm of the inverse of I + B A^-1, from a solve with random data. It sees no more than 1 / accuracy.
    [[nodiscard]] double condition(const Workers &workers) const;

  private:
    struct SharedMedium {
        FieldRequest request;
        KeptRows rows{};
    };

    // `strictness` divides the error that GMRES allows in a product.
    Convergence run(std::vector<Spectrum> &values, double tolerance, double strictness, const Workers &workers,
                    Stage stage) const;
    void add_induced_data(Index level, const std::vector<Spectrum> &densities, double factor,
                          std::vector<Spectrum> &data, const Workers &workers) const;
    void find_shared_media();

    const Discretization &grid_;
    const Formulation &formulation_;
    const GroupSolvers &solvers_;
    CopySolver solver_;
    std::shared_ptr<const Coupling> coupling_;
    std::vector<SharedMedium> shared_media_;
    std::optional<ChargeBalance> balance_;
};

}  // namespace axibie
