// Composite Gauss rules on (0, pi), graded towards 0, for the modes of a function with singularities at +-i alpha.
#pragma once

#include <vector>

#include "support/lapack.hpp"

namespace axibie {

class GradedAngles {
  public:
    static constexpr Index order = 16;

    // With so many even panels, which start half a panel from 0.
    GradedAngles(Index panels, Index modes, bool with_sines);

    [[nodiscard]] Index panels() const { return panels_; }
    [[nodiscard]] Index modes() const { return modes_; }
    [[nodiscard]] Index levels(double alpha) const;
    [[nodiscard]] Index size(Index levels) const { return (panels_ + levels + 1) * order; }
    // The even panels come first.
    void angles(Index levels, std::vector<double> &theta);
    // integrals(column, n) = 2 sum over j of w_j samples(column, j) cos(n theta_j), or with the sine
    void integrate(Index levels, bool sine, MatrixView<const double> samples, MatrixView<double> integrals) const;

  private:
    struct Nodes {
        std::vector<double> theta, cosines, sines;
    };
    void append(Nodes &nodes, double from, double to) const;

    Index panels_, modes_;
    bool with_sines_;
    double start_;
    Nodes outer_, innermost_;  // the even panels and then each level; the panel from 0 for each number of levels
};

}  // namespace axibie
