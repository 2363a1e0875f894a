// The fewest graded panels that lead to a singular joint, chosen before any data are seen. Each is as wide as it can be
// and still resolve a model of the density, which is a sum of powers of the distances from the joint and from other
// singular places nearby.
#pragma once

#include <vector>

#include "problems/error_budget.hpp"

namespace axibie {

// Lengths are along the curve from the joint. A place off the curve is a complex length.
struct DensityModel {
    struct Power {
        Complex place;
        double exponent = 1, strength = 1;
    };

    double reach = 0;  // of the panel that is to be cut, which resolves all but the joint
    double scale = 0;  // over which the field changes by its own size
    double wavenumber = 0;
    double exponent = 1, strength = 1;  // of the joint's own power
    bool has_logarithm = false;         // as a factor of that power
    std::vector<Power> neighbours{};
    bool has_potential = false, has_flux = false;  // among the unknowns
    double gradients_from = 0;                     // nearer than this, only values must meet the tolerance
    double values_from = 0, fading = 1;            // nearer than this, an error counts less, as the distance^fading
};

// For append_graded. The last level is `depth`, or a little more where that costs no panel, but not more than `most`.
std::vector<double> graded_levels(const DensityModel &model, double depth, double most, Index order,
                                  ErrorBudget budget);

}  // namespace axibie
