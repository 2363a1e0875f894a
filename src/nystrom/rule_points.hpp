// The points of a near rule, as pairs of rings and as weights for the nodes of their panel.
#pragma once

#include "nystrom/near_rule.hpp"
#include "support/lapack.hpp"

namespace axibie {

class RulePoints {
  public:
    explicit RulePoints(const Grid &grid);

    // The target and the rule must last until the next call.
    void begin(const Target &target, Index panel, const NearRule &rule);
    // For up to a batch of the rule's points. Entry (j, i) is point i's weight times node j's Lagrange polynomial
    // there, over that node's weight.
    MatrixView<const double> place(std::span<const RulePoint> points, RingPairs &pairs);

    struct State {
        const Target *target = nullptr;
        const Panel *panel = nullptr;
        const NearRule *rule = nullptr;
        Series slopes, bends;  // the first and the second divided difference of the curve, from the foot
        Point tangent;
        double foot_r = 0;
        Index order = 0;
        Lanes nodes{}, scales{};
        std::array<double, batch_size * batch_size> basis{};
    };

  private:
    const Grid &grid_;
    State state_;
};

}  // namespace axibie
