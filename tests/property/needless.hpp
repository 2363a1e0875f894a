// How often a warning comes although the error is within the tolerance.
#pragma once

#include <array>
#include <iosfwd>

#include "comparison.hpp"

namespace property {

enum Kind { on_chosen_grid, on_fixed_grid, values_away, gradients_away, values_near, gradients_near, kinds };

// Each share is of the solves or results that met the tolerance, so a library that always warned would score 1.
class NeedlessWarnings {
  public:
    // The comparisons of one case. Returns the names of the kinds that it drew needlessly.
    std::vector<std::string> add(const std::vector<Comparison> &comparisons);
    [[nodiscard]] bool are_too_many() const;
    void print(std::ostream &out) const;

  private:
    // A case counts once, with the share of its own solves or results, because those are not independent.
    struct Share {
        double sum = 0;
        int cases = 0;

        [[nodiscard]] bool exceeds(double limit) const;
    };
    std::array<Share, kinds> shares_;
};

}  // namespace property
