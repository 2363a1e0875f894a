// Forecasts of time and memory from sizes alone, so that they come before any allocation.
#pragma once

#include "kernels/modal_kernel.hpp"
#include "problems/options.hpp"

namespace axibie {

struct SystemSize {
    double nodes = 0, order = 0, modes = 0;
    double arc_length = 0;
    KernelTraits traits;
};

// Of the factors and all that is held while making them.
double forecast_bytes(const SystemSize &size, Method method);

// The faster of dense and fast, unless only the other fits.
Method resolve_method(const SystemSize &size, Method asked, double available_bytes);

}  // namespace axibie
