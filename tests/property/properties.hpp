// What must hold of every case: its exact solution, and one of the identities in turn.
#pragma once

#include "run.hpp"

namespace property {

struct Comparison {
    std::string name;
    double error = 0;  // relative to the largest value at any target, in tolerances
    Warnings warnings;

    // A warning excuses an error, but every target lies in the domain.
    [[nodiscard]] bool fails() const {
        return warnings.contains(AXIBIE_WARNING_OUTSIDE_DOMAIN) || (warnings.empty() && !(error <= 10));
    }
};

std::vector<Comparison> compare(const Case &c, std::uint64_t seed, Draw &draw);

}  // namespace property
