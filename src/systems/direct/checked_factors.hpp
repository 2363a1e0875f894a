// The factors of an equation on one axis, made as accurately as its condition asks.
#pragma once

#include "systems/direct/cost_model.hpp"
#include "systems/direct/factors.hpp"

namespace axibie {

struct SetupTimes {
    double compress = 0, assemble = 0, factor = 0;
};

class CheckedFactors {
  public:
    struct Settings {
        Method method = Method::dense;  // not automatic
        ErrorBudget budget;
        double available_bytes = infinity;
        double expected_condition = 1;
        // A mode below the first of these is given up if its condition passes the second.
        Index doubtful_modes = 0;
        double doubtful_condition = infinity;
        bool may_go_dense = false;  // if compression falls short, and dense matrices are cheap
    };

    // `earlier` has the same equation on an earlier grid, at least as accurately. Its factors are kept where they
    // serve.
    CheckedFactors(Equation equation, const Settings &settings, const Workers &workers, SetupTimes &times,
                   const CheckedFactors *earlier = nullptr);

    [[nodiscard]] const Equation &equation() const { return equation_; }
    [[nodiscard]] Method method() const { return method_; }
    // They count in nothing below, and their densities are not to be used.
    [[nodiscard]] const ModeList &given_up() const { return given_up_; }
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
    [[nodiscard]] Skeletons plan(Entries &entries, const CheckedFactors *earlier);
    void factor_once(const CheckedFactors *earlier, const Settings &settings, const Workers &workers,
                     SetupTimes &times);

    Equation equation_;
    Method method_;
    bool went_dense_ = false;
    Compression compression_;
    std::optional<ClusterTree> tree_;  // of the fast method
    std::unique_ptr<Factors> factors_;
    double condition_ = 1, residual_ = 0;
    Index worst_mode_ = 0;
    ModeList given_up_;
};

}  // namespace axibie
