// How well a grid resolves some loads: by their last Legendre coefficients on each panel, and their last modes.
#pragma once

#include "geometry/discretization.hpp"
#include "problems/formulation.hpp"
#include "spectra/modal_data.hpp"

namespace axibie {

enum class Quantity { data, density };

// All errors are relative, and the worst over the loads.
struct Resolution {
    // Coefficients that fall by less over two degrees come from a singularity at or in the panel, or from noise.
    static constexpr double slow_decay = 0.2;

    struct PanelError {
        double error = 0;
        double decay = 0;   // of the coefficients, over two degrees
        int rough_end = 0;  // the end nearer to what limits it

        [[nodiscard]] bool is_slow() const { return decay > slow_decay; }
    };
    // The gradients that a density's Legendre terms make at a panel's ends, over the field's largest gradient.
    struct PanelSlope {
        double held = 0, omitted = 0;  // of the last terms that the panel holds, and of the first that it omits
        double level = 0;              // of those last terms themselves, over the density's size
        double decay = 0;
        double peak = 1;  // how many times the short panels of its piece exceed that largest gradient

        [[nodiscard]] bool is_slow() const { return decay > slow_decay; }
    };

    Quantity quantity = Quantity::data;
    std::vector<std::vector<PanelError>> panels;  // by body
    std::vector<std::vector<PanelSlope>> slopes;  // by body, for a density
    std::vector<std::vector<double>> modes;       // by group: the size of each mode
    std::vector<double> sizes;                    // of each load
    double amplification = 1;                     // how far sizes exceed what the errors are measured against
    double field_length = 0;                      // a density's size over the largest gradient of its field
};

// Errors are measured against each load's size, held between multiples of a reference size if those are given.
struct Yardstick {
    std::vector<double> references;
    double least = 0, most = infinity;
    double flux_weight = 1;  // how many times more a flux's error on a panel counts
};

Resolution measure_resolution(const Discretization &grid, const Formulation &formulation, const ModalData &values,
                              Quantity quantity, const Yardstick &yardstick, const Workers &workers);

}  // namespace axibie
