// A solution's results by name. Sizes count doubles, and a null `surface` stands for all of them.
#pragma once

#include "results/solution.hpp"

namespace axibie {

// With no surface, a quantity of `evaluate` gives the size for one target.
Index size_of(const Solution &solution, std::string_view quantity, const char *surface);

Warning evaluate(const Solution &solution, std::string_view quantity, std::span<const double> targets,
                 std::span<double> values, double surface_margin, const Workers &workers);
Warning get(const Solution &solution, std::string_view quantity, const char *surface, std::span<double> values,
            const Workers &workers);

}  // namespace axibie
