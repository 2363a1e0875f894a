// A problem that is set up: a direct solver for each axis, and the iteration between axes.
#pragma once

#include "solver/charge_balance.hpp"
#include "solver/modal_data.hpp"
#include "support/error.hpp"
#include "systems/coupling.hpp"
#include "systems/direct_solver.hpp"
#include "systems/gmres.hpp"

namespace axibie {

class System {
  public:
    // For the handle's own modes, or for `modes` if they are given.
    System(const Definition &definition, std::shared_ptr<const Discretization> grid, const Workers &workers,
           const ModeList *modes = nullptr);

    [[nodiscard]] const Discretization &grid() const { return *grid_; }
    [[nodiscard]] const Formulation &formulation() const { return formulation_; }
    [[nodiscard]] const Member &member(Index stack) const { return members_[stack]; }
    [[nodiscard]] const DirectSolver &solver(Index stack) const { return *solvers_[solver_of_stack_[stack]]; }
    [[nodiscard]] const Coupling *coupling() const { return couplings_.empty() ? nullptr : couplings_.data(); }
    [[nodiscard]] Index factorizations() const { return count_of(solvers_); }
    [[nodiscard]] const SetupTimes &times() const { return times_; }

    // Of the worst direct solver.
    [[nodiscard]] double condition() const { return condition_; }
    [[nodiscard]] double residual() const { return residual_; }
    [[nodiscard]] const Warning &warning() const { return warning_; }
    // By body and panel: the errors of quadrature that owe nothing to the data.
    [[nodiscard]] const std::vector<std::vector<double>> &quadrature_errors() const { return quadrature_errors_; }

    // From scaled data to densities.
    Convergence solve(ModalData &values, const Workers &workers) const;

  private:
    void factor(const Definition &definition, const ModeList *modes, double accuracy, const Workers &workers);
    void couple(const Definition &definition, const Workers &workers);
    void judge_condition(const Definition &definition);
    void add_induced_data(const Coupling &coupling, const std::vector<Spectrum> &densities, std::vector<Spectrum> &data,
                          const Workers &workers) const;
    Convergence iterate(std::vector<Spectrum> &values, const Workers &workers, Stage stage) const;
    void solve_each(std::vector<Spectrum> &values, const Workers &workers, Stage stage) const;

    std::shared_ptr<const Discretization> grid_;
    Formulation formulation_;
    double tolerance_;
    std::vector<Member> members_;
    std::vector<std::unique_ptr<DirectSolver>> solvers_;
    std::vector<Index> solver_of_stack_;
    std::vector<Coupling> couplings_;  // the first meets the tolerance, and the rest are ever coarser
    std::optional<ChargeBalance> balance_;
    SetupTimes times_;
    double condition_ = 0, residual_ = 0;
    Warning warning_;
    std::vector<std::vector<double>> quadrature_errors_;
};

// The data as the equations take them.
void scale_data(const Discretization &grid, const Formulation &formulation, ModalData &data, bool undo = false);

}  // namespace axibie
