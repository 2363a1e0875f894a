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

// The coefficients of G, dG/dn_y, dG/dn_x and d2G/dn_x dn_y. The last must sum to zero over the media.
struct Terms {
    Complex single, dipole, adjoint, hypersingular;
};

struct BodyLayers {
    std::vector<Trace> traces;  // [row][medium]
    std::vector<Layer> layers;  // [column][medium]
    double constant = 0;        // added to the kernel between this body's own points
    bool evened = false;        // its single layers are multiplied by the evenness of their source
    bool operator==(const BodyLayers &) const = default;
};

struct Layers {
    std::vector<Complex> wavenumbers;
    std::vector<Direction> directions;  // one for each row
    Index columns = 1;
    bool is_complex = false;
    std::vector<BodyLayers> bodies;
    std::shared_ptr<const Physics> physics{};

    [[nodiscard]] Index media() const { return count_of(wavenumbers); }
    [[nodiscard]] Index rows() const { return count_of(directions); }

    [[nodiscard]] Terms terms(const RingPairs &pairs, Index row, Index column, Index medium) const {
        const Trace &trace = bodies[pairs.target_body].traces[row * media() + medium];
        const Layer &layer = bodies[pairs.source_body].layers[column * media() + medium];
        return {trace.value * layer.single, trace.value * layer.dipole, trace.derivative * layer.single,
                trace.derivative * layer.dipole};
    }

    [[nodiscard]] double single_factor(const RingPairs &pairs, Index i) const {
        return bodies[pairs.source_body].evened ? pairs.source_evenness[i] : 1;
    }

    [[nodiscard]] KernelTraits traits(double accuracy) const {
        KernelTraits traits{rows(), columns, is_complex ? 2 : 1, accuracy};
        for (const Complex k : wavenumbers) traits.wavenumber = std::max(traits.wavenumber, std::abs(k));
        return traits;
    }
};

}  // namespace axibie
