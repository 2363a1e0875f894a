// Solves an equation on one axis. Each mode takes a leaner equation if there is one and it proves well conditioned.
#pragma once

#include "systems/direct/checked_factors.hpp"

namespace axibie {

// One for the first unknown alone, which gives the same field with the others at zero. Its data are the first row's,
// and those of the other rows must be zero.
struct LeanEquation {
    Equation equation;         // with the modes in which it is worth trying
    Index doubtful_modes = 0;  // those below this may be near a spurious resonance
};

class DirectSolver {
  public:
    using Settings = CheckedFactors::Settings;

    // `earlier` has the same equation on an earlier grid, at least as accurately. Its factors are kept where they
    // serve.
    DirectSolver(Equation equation, const Settings &settings, const Workers &workers, SetupTimes &times,
                 const DirectSolver *earlier = nullptr, std::optional<LeanEquation> lean = {});

    [[nodiscard]] const Equation &equation() const { return equation_; }
    [[nodiscard]] Method method() const { return whole_->method(); }
    // For these, see CheckedFactors.
    [[nodiscard]] double condition() const { return worse().condition(); }
    [[nodiscard]] Index worst_mode() const { return worse().worst_mode(); }
    [[nodiscard]] double residual() const { return std::max(whole_->residual(), lean_ ? lean_->residual() : 0); }
    [[nodiscard]] double share_kept() const { return std::max(whole_->share_kept(), lean_ ? lean_->share_kept() : 0); }
    // Those that the lean equation does not serve.
    [[nodiscard]] const ModeList &whole_modes() const { return whole_->equation().modes; }

    // From data to densities; modes that are not the equation's become zero.
    void solve(Spectrum &values, const Workers &workers, Stage stage) const;

  private:
    [[nodiscard]] const CheckedFactors &worse() const {
        return lean_ && lean_->condition() > whole_->condition() ? *lean_ : *whole_;
    }

    Equation equation_;

    std::unique_ptr<const CheckedFactors> whole_, lean_;
};

// Of the matrix of the equation's one mode, scaled by the square roots of the weights; falling.
std::vector<double> singular_values(const Equation &equation, const Workers &workers);

}  // namespace axibie
