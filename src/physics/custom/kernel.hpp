// The caller's own kernel, by the general algorithm of Young and Martinsson (2010), section 4: FFTs for distant rings
// and smooth kernels, and a graded rule in the angle for close rings.
#pragma once

#include <functional>

#include "geometry/space.hpp"
#include "kernels/modal_kernel.hpp"

namespace axibie {

// count values from the arrays x, x - y, n_x and n_y; it throws to cancel.
using KernelFunction = std::function<void(Index count, const double *x, const double *difference,
                                          const double *normal_x, const double *normal_y, double *values)>;

// The addresses of the caller's function and of its data.
using KernelIdentity = std::array<std::uintptr_t, 2>;

struct CustomKernel {
    KernelFunction function;
    Frame frame;
    bool is_complex = false, singular = true;
    // One that is not even in the angle mixes cos(n theta) and sin(n theta), as a 2 x 2 matrix.
    bool even = true;
    double negligible = 0;  // variations below this times the accuracy need no resolving
    KernelIdentity identity{};
};

// Throws KernelIsNotEven on finding that one taken to be even is not.
std::unique_ptr<ModalKernel> custom_kernel(const CustomKernel &kernel, double accuracy);

}  // namespace axibie
