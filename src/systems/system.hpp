// A problem that is set up: a direct solver for each axis and the iteration between axes, both as accurate as the
// problem's condition asks.
#pragma once

#include "spectra/modal_data.hpp"
#include "support/error.hpp"
#include "systems/coupled/iteration.hpp"

namespace axibie {

class System {
  public:
    // For the handle's own modes, or for `modes` if they are given. Factors of `earlier` are kept where they serve.
    // Its own errors are `tightening` times smaller than the tolerance asks.
    System(const Definition &definition, std::shared_ptr<const Discretization> grid, const Workers &workers,
           const ModeList *modes = nullptr, const System *earlier = nullptr, double tightening = 1);
    System(const System &) = delete;
    System &operator=(const System &) = delete;

    [[nodiscard]] const Discretization &grid() const { return *grid_; }
    [[nodiscard]] const std::shared_ptr<const Discretization> &shared_grid() const { return grid_; }
    [[nodiscard]] const Formulation &formulation() const { return formulation_; }
    [[nodiscard]] const Member &member(Index group) const { return solvers_->members()[group]; }
    [[nodiscard]] const DirectSolver &solver(Index group) const { return (*solvers_)[group]; }
    [[nodiscard]] std::shared_ptr<const Coupling> coupling() const {
        return iteration_ ? iteration_->coupling() : nullptr;
    }
    [[nodiscard]] Index factorizations() const { return solvers_->factorizations(); }
    [[nodiscard]] Index factorizations_kept() const { return solvers_->factorizations_kept(); }
    [[nodiscard]] const SetupTimes &times() const { return times_; }

    // About the norm of the inverse.
    [[nodiscard]] double condition() const { return direct_condition_ * coupled_condition_; }
    // Of the kernels in evaluation. A density may exceed its field as many times as the condition says.
    [[nodiscard]] double field_accuracy() const { return field_accuracy_; }
    // The relative error that compression, the iteration and rounding leave in a density, on any grid.
    [[nodiscard]] double least_error() const;
    [[nodiscard]] const Warning &warning() const { return warning_; }
    // What the condition may make of those errors, if it drew the warning; otherwise 0.
    [[nodiscard]] double singular_error() const {
        return warning_ ? condition() * (iteration_ ? 0.1 * budget_.tolerance : epsilon) : 0;
    }
    // By body and panel: the errors of quadrature that owe nothing to the data.
    [[nodiscard]] const std::vector<std::vector<double>> &quadrature_errors() const { return quadrature_errors_; }

    // From scaled data to densities. The residual is the worst, magnified as the condition will magnify it.
    Convergence solve(ModalData &values, const Workers &workers) const;

  private:
    void factor(const Definition &definition, const GroupSolvers::Settings &settings, const System *earlier,
                const Workers &workers);
    // All but the balances that span several axes.
    Convergence solve(std::vector<Spectrum> &values, std::span<const Complex> charges, const Workers &workers) const;
    void probe_coupling(const Definition &definition, const Workers &workers);
    void judge_condition(const Definition &definition);
    void find_quadrature_errors(const Definition &definition, const Workers &workers);

    std::shared_ptr<const Discretization> grid_;
    Formulation formulation_;
    ErrorBudget budget_;
    std::unique_ptr<const GroupSolvers> solvers_;
    std::unique_ptr<const Iteration> iteration_;  // if there are several axes
    std::optional<Border> border_;
    SetupTimes times_;
    double direct_condition_ = 1, coupled_condition_ = 1;
    double field_accuracy_ = 0;
    double magnification_ = 1;  // of an error in the iteration
    Index loads_together_ = 1;  // in the iteration
    Warning warning_;
    std::vector<std::vector<double>> quadrature_errors_;
};

}  // namespace axibie
