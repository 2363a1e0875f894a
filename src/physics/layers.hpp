// Kernels made of the single and double layers of some physics, in one medium or more.
#pragma once

#include <vector>

#include "kernels/modal_kernel.hpp"

namespace axibie {

class Physics;

// A density s makes the field single S[s] + dipole D[s].
struct Layer {
    Complex single, dipole;
    bool operator==(const Layer &) const = default;
};

// A field u is seen as value u + derivative du/dn.
struct Trace {
    Complex value, derivative;
    bool operator==(const Trace &) const = default;
};

// What a row differentiates along. `azimuthal` gives n S_n / r, and is for single layers only.
enum class Direction { normal, radial, axial, azimuthal };

// A component of a vector physics in the surface's own frame: along the curve, round the axis, and two across the
// surface, of which the second is odd in the angle.
enum class LocalComponent { along, around, across, across_odd };

// The coefficients of G, dG/dn_y, dG/dn_x and d2G/dn_x dn_y.
struct Terms {
    Complex single, dipole, adjoint, hypersingular;

    bool operator==(const Terms &) const = default;
};

struct BodyLayers {
    std::vector<Trace> traces;  // [row][medium]
    std::vector<Layer> layers;  // [column][medium]
    // By row, and perhaps fewer: added to the kernel of that row's own unknown, between this body's own points.
    std::vector<double> constants{};
    bool evened = false;  // its single layers are multiplied by the evenness of their source
    // With local components: its derivative trace along the curve gains this times (1 / r) d/dtheta of the odd one
    // across.
    Complex turning{};
    bool operator==(const BodyLayers &) const = default;
};

struct Layers {
    std::vector<Complex> wavenumbers;
    std::vector<Direction> directions;  // one for each row
    Index columns = 1;
    bool is_complex = false;
    std::vector<BodyLayers> bodies;
    std::shared_ptr<const Physics> physics{};
    // Otherwise the hypersingular terms sum to zero over the media, and only their differences are computed.
    bool is_hypersingular = false;
    // Of each row and column, if the densities are given along and across the surface; otherwise empty.
    std::vector<LocalComponent> row_components{}, column_components{};

    [[nodiscard]] Index media() const { return count_of(wavenumbers); }
    [[nodiscard]] Index rows() const { return count_of(directions); }

    [[nodiscard]] Terms terms(const RingPairs &pairs, Index row, Index column, Index medium) const {
        const Trace &trace = bodies[pairs.target_body].traces[row * media() + medium];
        const Layer &layer = bodies[pairs.source_body].layers[column * media() + medium];
        return {trace.value * layer.single, trace.value * layer.dipole, trace.derivative * layer.single,
                trace.derivative * layer.dipole};
    }

    [[nodiscard]] bool has_layer(Index body, Index medium) const {
        for (Index column = 0; column < columns; ++column) {
            if (bodies[body].layers[column * media() + medium] != Layer{}) return true;
        }
        return false;
    }
    // Whether the rows of one body see the layers of another in a medium, or in any.
    [[nodiscard]] bool couples(Index target_body, Index source_body, Index medium) const {
        for (Index row = 0; row < rows(); ++row) {
            if (bodies[target_body].traces[row * media() + medium] != Trace{}) return has_layer(source_body, medium);
        }
        return false;
    }
    [[nodiscard]] bool couples(Index target_body, Index source_body) const {
        for (Index medium = 0; medium < media(); ++medium) {
            if (couples(target_body, source_body, medium)) return true;
        }
        return target_body == source_body;
    }

    // To mode 0 of values as ModalKernel::evaluate writes them.
    void add_constants(const RingPairs &pairs, Index modes, double *values) const {
        if (pairs.target_body != pairs.source_body) return;
        const std::vector<double> &constants = bodies[pairs.target_body].constants;
        for (Index row = 0; row < count_of(constants); ++row) {
            double *to = values + (row * columns + row) * (is_complex ? 2 : 1) * modes * batch_size;
            for (Index i = 0; i < pairs.count; ++i) to[i] += 2 * pi * constants[row];
        }
    }

    [[nodiscard]] KernelTraits traits(double accuracy) const {
        KernelTraits traits{rows(), columns, is_complex ? 2 : 1, accuracy};
        traits.hypersingular = is_hypersingular;
        for (const Complex k : wavenumbers) traits.wavenumber = std::max(traits.wavenumber, std::abs(k));
        return traits;
    }
};

}  // namespace axibie
