// An integral equation on the bodies of one axis: diagonal s(x) + the integral of K(x, y) s(y) = f(x), in each mode.
#pragma once

#include "geometry/grid.hpp"
#include "kernels/modal_kernel.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

struct BodyEquation {
    std::vector<Complex> diagonal;  // [row][column]
    // For a first-kind equation, the length that its single layer is divided by; otherwise 0.
    double first_kind_length = 0;
    std::vector<bool> is_flux;  // by row
};

struct Equation {
    std::shared_ptr<const Grid> grid;
    std::shared_ptr<const ModalKernel> kernel;
    std::vector<BodyEquation> bodies;
    ModeList modes;

    [[nodiscard]] const KernelTraits &traits() const { return kernel->traits(); }
    [[nodiscard]] Index components() const { return traits().rows; }
    [[nodiscard]] const BodyEquation &at_node(Index node) const { return bodies[grid->panel_of(node).body]; }
};

}  // namespace axibie
