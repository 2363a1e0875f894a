// Among many conductors, what slows the iteration is that each one's net charge raises the potential of all the others.
// This preconditioner solves that part directly, with each body as a point charge, so the count of iterations does not
// grow with the count of bodies. Past a thousand axes, neighbours share a potential, which keeps the matrix small.
#pragma once

#include "systems/coupled/copy_solver.hpp"

namespace axibie {

class ChargeBalance {
  public:
    static bool helps(const Scene &scene, const Formulation &formulation);
    static double bytes_for(Index groups);

    // All but the scene must outlive it.
    ChargeBalance(const Scene &scene, const std::vector<Member> &members, const CopySolver &solver, Index unknowns,
                  const Workers &workers);

    // Adds to each axis's data those of the constant potential that offsets the charges of all the others.
    void apply(std::vector<Spectrum> &data, const Workers &workers) const;

  private:
    // By cluster and load.
    [[nodiscard]] Buffer<double> charges(const std::vector<Spectrum> &data, const Workers &workers) const;
    void add_potential(Index group, Index load, double potential, Spectrum &data) const;

    const std::vector<Member> &members_;
    const CopySolver &solver_;
    std::vector<Index> cluster_of_group_;
    Index clusters_ = 0;
    Buffer<double> potentials_;  // G, in each cluster from a charge in each
    Buffer<double> factors_;     // of I + G C, for the capacitances C
    std::vector<int> pivots_;
    bool usable_ = false;
};

}  // namespace axibie
