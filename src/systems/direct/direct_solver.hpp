// Sets up an equation on one axis, checks the result, and solves it.
#pragma once

#include "systems/direct/cost_model.hpp"
#include "systems/direct/factors.hpp"

namespace axibie {

struct SetupTimes {
    double compress = 0, assemble = 0, factor = 0;
};

class DirectSolver {
  public:
    struct Settings {
        Method method = Method::dense;  // not automatic
        ErrorBudget budget;
        double available_bytes = infinity;
        double expected_condition = 1;
    };

    // `earlier` has the same equation on an earlier grid, at least as accurately. Its factors are kept where they
    // serve.
    DirectSolver(Equation equation, const Settings &settings, const Workers &workers, SetupTimes &times,
                 const DirectSolver *earlier = nullptr);

    [[nodiscard]] const Equation &equation() const { return equation_; }
    [[nodiscard]] Method method() const { return method_; }
    // See Probe.
    [[nodiscard]] double condition() const { return condition_; }
    [[nodiscard]] Index worst_mode() const { return worst_mode_; }
    // What compression was measured to add to a residual.
    [[nodiscard]] double residual() const { return residual_; }

    // The share of the nodes whose boxes were kept from an earlier solver.
    [[nodiscard]] double share_kept() const;

    // From data to densities; modes that are not the equation's become zero.
    void solve(Spectrum &values, const Workers &workers, Stage stage) const;

  private:
    [[nodiscard]] Skeletons plan(Entries &entries, const DirectSolver *earlier);
    void factor_once(const DirectSolver *earlier, const Settings &settings, const Workers &workers, SetupTimes &times);

    Equation equation_;
    Method method_;
    Compression compression_;
    std::optional<ClusterTree> tree_;  // of the fast method
    std::unique_ptr<Factors> factors_;
    double condition_ = 1, residual_ = 0;
    Index worst_mode_ = 0;
};

// Of the matrix of the equation's one mode, scaled by the square roots of the weights; falling.
std::vector<double> singular_values(const Equation &equation, const Workers &workers);

}  // namespace axibie
