// Checks of a factorisation, from solves with random data.
#pragma once

#include "systems/direct/factors.hpp"

namespace axibie {

class Probe {
  public:
    Probe(const Equation &equation, const Factors &factors, const Workers &workers);

    // About the largest norm of any mode's inverse, the identity's being 1, and that mode.
    [[nodiscard]] double condition() const { return condition_; }
    [[nodiscard]] Index worst_mode() const { return worst_mode_; }
    // The largest residual in some rows of the true matrices, against the size of the solution.
    [[nodiscard]] double residual(Entries &entries) const;

  private:
    [[nodiscard]] double size_of(const Spectrum &values, Index mode, bool is_density) const;
    [[nodiscard]] double importance(Index node) const;
    [[nodiscard]] double row_residual(Entries &entries, Index node, std::span<const Slot> columns, Index worker) const;

    const Equation &equation_;
    Spectrum data_, density_;
    double condition_ = 0;
    Index worst_mode_ = 0;
};

}  // namespace axibie
