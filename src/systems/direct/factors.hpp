// The factors of every mode's matrix, by block elimination along a plan. With one box that is getrf and getrs.
#pragma once

#include <memory>

#include "systems/direct/box_matrices.hpp"

namespace axibie {

class Factors {
  public:
    virtual ~Factors() = default;
    [[nodiscard]] virtual const Skeletons &boxes() const = 0;
    // Turns data into densities in the first `modes` of the equation's modes, and leaves the others alone.
    virtual void solve(Spectrum &values, Index modes, const Workers &workers, Stage stage) const = 0;
};

// See Elimination.
std::unique_ptr<Factors> factor(const Equation &equation, Skeletons skeletons, BoxMatrices matrices,
                                const Factors *earlier, const Workers &workers);

}  // namespace axibie
