// Solves on every axis alone. Copies that share their factors go through them together, as the loads of one solve.
#pragma once

#include "systems/direct/group_solvers.hpp"

namespace axibie {

class CopySolver {
  public:
    // They must outlive it.
    explicit CopySolver(const GroupSolvers &solvers);

    // As GroupSolvers::solve.
    void solve(std::vector<Spectrum> &values, const Workers &workers, Stage stage = {}) const;

  private:
    const GroupSolvers &solvers_;
    std::vector<std::vector<Index>> copies_;  // groups, by their factors; empty if they do not go together
};

}  // namespace axibie
