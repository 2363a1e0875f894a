// The modal kernels of Stokes flow at a viscosity of 1, between components along r, theta and z. With d = x - y,
//     S[s] = (s / R + d (d . s) / R^3) / (8 pi)   and   D[m] = 3 d (d . m) (d . n_y) / (4 pi R^5).
#pragma once

#include "physics/layers.hpp"

namespace axibie {

// Its rows take values alone. A constant multiplies n_x n_y.
std::unique_ptr<ModalKernel> stokes_kernel(std::shared_ptr<const Layers> layers, double accuracy);

// The rows of the next kernel: the pressure of S, and then these components of its stress.
inline constexpr Index pressure_row = 0;
inline constexpr std::array<std::array<Index, 2>, 6> stress_rows{{{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}}};

std::unique_ptr<ModalKernel> stokes_stress_kernel(bool is_pressure_alone, double accuracy);

}  // namespace axibie
