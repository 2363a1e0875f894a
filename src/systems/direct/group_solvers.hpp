// A direct solver for the bodies of each axis. Copies on equal grids share one.
#pragma once

#include "geometry/discretization.hpp"
#include "nystrom/coupling/coupling.hpp"
#include "problems/definition.hpp"
#include "systems/direct/direct_solver.hpp"

namespace axibie {

class GroupSolvers {
  public:
    struct Settings {
        ErrorBudget budget;               // for the compression
        double accuracy = 0;              // of the kernels and the quadrature
        const ModeList *modes = nullptr;  // in place of the handle's own
    };

    // Adds the seconds that it takes to `times`.
    GroupSolvers(const Definition &definition, const Discretization &grid, const Formulation &formulation,
                 const Settings &settings, const Workers &workers, SetupTimes &times);

    [[nodiscard]] const std::vector<Member> &members() const { return members_; }
    [[nodiscard]] const DirectSolver &operator[](Index group) const { return *solvers_[solver_of_group_[group]]; }
    [[nodiscard]] Index factorizations() const { return count_of(solvers_); }
    [[nodiscard]] const DirectSolver &worst_conditioned() const;
    [[nodiscard]] double largest_residual() const;

    // From data to densities, on each axis as if it were alone.
    void solve(std::vector<Spectrum> &values, const Workers &workers, Stage stage = {}) const;

  private:
    // Fills solver_of_group_, and returns the first group of each solver.
    std::vector<Index> find_copies(const Discretization &grid, const Formulation &formulation);

    std::vector<Member> members_;
    std::vector<std::unique_ptr<DirectSolver>> solvers_;
    std::vector<Index> solver_of_group_;
};

}  // namespace axibie
