// An integral equation on the bodies of one axis: diagonal s(x) + the integral of K(x, y) s(y) = f(x), in each mode.
#pragma once

#include "geometry/grid.hpp"
#include "kernels/modal_kernel.hpp"
#include "nystrom/near_rule.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

struct BodyEquation {
    std::vector<Complex> diagonal;  // [row][column]
    // For a first-kind equation, the length that its single layer is divided by; otherwise 0.
    double first_kind_length = 0;
    std::vector<bool> is_flux;        // by row
    std::vector<Complex> tapered{};   // more of the diagonal, which is multiplied by the taper; it may be empty
    std::vector<bool> is_smoothed{};  // by column: whether it is the density of that single layer
    Index family = 0;                 // bodies of one family have the same kinds of layers and traces in the same media
    std::uint64_t untapered_rows = 0;  // a bit for each
    // By row, or empty: this times the single layer of the last Legendre terms of its own unknown is added to it.
    std::vector<double> dampings{};
};

struct Equation {
    std::shared_ptr<const Grid> grid;
    std::shared_ptr<const ModalKernel> kernel;
    std::vector<BodyEquation> bodies;
    ModeList modes;
    // By node, or empty. The normal derivatives in a node's rows are multiplied by this, as its normal is.
    std::vector<double> tapers{};

    [[nodiscard]] const KernelTraits &traits() const { return kernel->traits(); }
    [[nodiscard]] Index components() const { return traits().rows; }
    [[nodiscard]] const BodyEquation &at_node(Index node) const { return bodies[grid->panel_of(node).body]; }
    [[nodiscard]] double taper(Index node) const { return tapers.empty() ? 1 : tapers[node]; }
    [[nodiscard]] double taper(Index node, Index row) const {
        return (at_node(node).untapered_rows >> row & 1) == 1 ? 1 : taper(node);
    }
    // `entry` is row * components + column.
    [[nodiscard]] Complex diagonal(Index node, Index entry) const {
        const BodyEquation &body = at_node(node);
        return body.tapered.empty() ? body.diagonal[entry]
                                    : body.diagonal[entry] + taper(node, entry / components()) * body.tapered[entry];
    }
    [[nodiscard]] Target target(Index node) const {
        Target result = Target::at_node(*grid, node);
        result.normal = taper(node) * result.normal;
        return result;
    }
};

}  // namespace axibie
