// Generalised Gaussian rules for p(x) + q(x) log(...), with polynomials p and q.
#pragma once

#include <span>

#include "support/numbers.hpp"

namespace axibie {

struct RulePoint {
    double node, weight;
};
using Rule = std::span<const RulePoint>;

// On [0, 1], with log x and degrees below the number of points, which is 8, 12, 16 or 20.
Rule endpoint_log_rule(Index points);

// On [0, 1], Hadamard's finite part of c / x^2 + p(x) + q(x) log x, for even p and q of degrees up to 18.
Rule finite_part_rule();

// The rules in the appendix of Young and Martinsson (2010), arXiv 1002.2001, for degrees up to 19.
// On [-1, 1], with log |x - x_i| at a node (from 0) of the 10-point Gauss rule.
Rule paper_self_rule(Index node);
// On [0, 1], with log(x + distance); empty for a distance below 1e-3, which no adjacent node of a like panel has.
Rule paper_adjacent_rule(double distance);

}  // namespace axibie
