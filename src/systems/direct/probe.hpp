// Checks of a factorisation, from solves with random data.
#pragma once

#include "systems/direct/factors.hpp"

namespace axibie {

class Probe {
  public:
    // Unless it is thorough, it overlooks conditions below some hundreds.
    Probe(const Equation &equation, const Factors &factors, bool is_thorough, const Workers &workers);

    // Forgets those modes below a number whose condition passes the limit, and returns them.
    ModeList give_up(Index modes, double limit);

    // About the largest norm of any mode's inverse, the identity's being 1, and that mode.
    [[nodiscard]] double condition() const { return conditions_[worst_mode()]; }
    [[nodiscard]] Index worst_mode() const;
    // The largest residual in some rows of the true matrices, against the size of the solution.
    [[nodiscard]] double residual(Entries &entries) const;

  private:
    [[nodiscard]] double size_of(const Spectrum &values, Index mode, bool is_density) const;
    [[nodiscard]] double importance(Index node) const;
    [[nodiscard]] double row_residual(Entries &entries, Index node, std::span<const Slot> columns, Index worker) const;

    const Equation &equation_;
    Spectrum data_, density_;
    std::vector<double> conditions_;  // by mode
};

}  // namespace axibie
