// Among many conductors, what slows the iteration is that each one's net charge raises the potential of all the others.
// This preconditioner solves that part directly, with each body as a point charge, so the count of iterations does not
// grow with the count of bodies.
#pragma once

#include "systems/direct/group_solvers.hpp"

namespace axibie {

class ChargeBalance {
  public:
    static bool helps(const Definition &definition);
    ChargeBalance(const Scene &scene, const GroupSolvers &solvers, const Workers &workers);

    // Adds to each axis's data the constant that offsets the charges of all the others.
    void apply(std::vector<Spectrum> &data, const Workers &workers) const;

  private:
    [[nodiscard]] std::vector<double> charges(std::vector<Spectrum> data, const Workers &workers) const;

    const GroupSolvers &solvers_;
    Buffer<double> potentials_;  // G, at each axis from a charge on each other
    Buffer<double> factors_;     // of I + G C, for the capacitances C
    std::vector<int> pivots_;
    bool usable_ = false;
};

}  // namespace axibie
