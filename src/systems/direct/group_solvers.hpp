// A direct solver for the bodies of each axis. Copies on equal grids share one.
#pragma once

#include "geometry/discretization.hpp"
#include "nystrom/coupling/coupling.hpp"
#include "problems/definition.hpp"
#include "systems/direct/border.hpp"
#include "systems/direct/direct_solver.hpp"

namespace axibie {

class GroupSolvers {
  public:
    struct Settings {
        ErrorBudget budget;               // for the compression
        double accuracy = 0;              // of the kernels and the quadrature
        const ModeList *modes = nullptr;  // in place of the handle's own
    };

    // Adds the seconds that it takes to `times`. Factors of `earlier`, which may be null, are kept where they serve.
    // The grid and the formulation must outlive it.
    GroupSolvers(const Definition &definition, const Discretization &grid, const Formulation &formulation,
                 const Settings &settings, const GroupSolvers *earlier, const Workers &workers, SetupTimes &times);

    [[nodiscard]] const std::vector<Member> &members() const { return members_; }
    [[nodiscard]] const DirectSolver &operator[](Index group) const {
        return *solvers_[solver_of_group_[group]].direct;
    }
    [[nodiscard]] Index factorizations() const { return count_of(solvers_); }
    [[nodiscard]] Index factorizations_kept() const { return kept_; }
    [[nodiscard]] const DirectSolver &worst_conditioned() const;
    [[nodiscard]] double largest_residual() const;

    // For a direct formulation. The data become right-hand sides, and the result is the part of the densities that
    // they give outright, each axis's own balances met. `charges` are as for Border::apply.
    std::vector<Spectrum> take_given(std::vector<Spectrum> &data, std::span<const Complex> charges,
                                     const Workers &workers) const;
    // From right-hand sides to densities with all their columns, on each axis as if it were alone.
    void solve(std::vector<Spectrum> &values, const Workers &workers, Stage stage = {}) const;
    // What that does after a group's direct solver: it adds the other columns, and meets the balances.
    void complete(Index group, Spectrum &values) const;

  private:
    struct Shared {
        std::shared_ptr<const DirectSolver> direct;
        std::shared_ptr<const SourceTree> tree;
        std::shared_ptr<const Physics> physics;
        Settings settings;
        Index original = 0;  // the first group that has it
    };

    // Fills solver_of_group_, and the originals of the solvers.
    void find_copies();
    [[nodiscard]] bool is_copy(Index group, const GroupSolvers &others, Index other) const;
    [[nodiscard]] bool has_same_equations(Index group, const GroupSolvers &others, Index other) const;
    [[nodiscard]] bool serves(const GroupSolvers &earlier, const Shared &old, const Settings &settings) const;
    // The solver of a group's equation on an earlier grid, or null.
    [[nodiscard]] const DirectSolver *forerunner(const GroupSolvers &earlier, const Settings &settings,
                                                 Index group) const;
    bool keep_from(const GroupSolvers &earlier, const Settings &settings, Shared &shared) const;
    void add_borders(const Workers &workers);
    Spectrum take_given(Index group, Spectrum &data, const Workers &workers) const;
    void solve(Index group, Spectrum &values, const Workers &workers, Stage stage) const;
    void for_each_group(const Workers &workers, Stage stage,
                        const std::function<void(Index, const Workers &, Stage)> &work) const;

    const Discretization &grid_;
    const Formulation &formulation_;
    std::vector<Member> members_;
    std::vector<Shared> solvers_;
    std::vector<Index> solver_of_group_;
    std::vector<std::optional<Border>> borders_;  // by group
    Index kept_ = 0;
};

}  // namespace axibie
