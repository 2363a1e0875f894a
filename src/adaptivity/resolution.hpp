// How well a grid resolves some loads: by their last Legendre coefficients on each panel, and their last modes.
#pragma once

#include "geometry/discretization.hpp"
#include "problems/formulation.hpp"
#include "spectra/modal_data.hpp"

namespace axibie {

// All errors are relative, and the worst over the loads.
struct Resolution {
    struct PanelError {
        double error = 0;
        double decay = 0;   // of the coefficients, over two degrees
        int rough_end = 0;  // the end nearer to what limits it

        // As for a singularity at or in the panel, or noise.
        [[nodiscard]] bool is_slow() const { return decay > 0.2; }
    };
    std::vector<std::vector<PanelError>> panels;  // by body
    std::vector<std::vector<double>> modes;       // by group: the size of each mode
    std::vector<double> sizes;                    // of each load
    double amplification = 1;                     // how far sizes exceed what the errors are measured against
};

enum class Quantity { data, density };

// Errors are measured against each load's size, held between multiples of a reference size if those are given.
struct Yardstick {
    std::vector<double> references;
    double least = 0, most = infinity;
    double flux_weight = 1;  // how many times more a flux's error on a panel counts
};

Resolution measure_resolution(const Discretization &grid, const Formulation &formulation, const ModalData &values,
                              Quantity quantity, const Yardstick &yardstick, const Workers &workers);

}  // namespace axibie
