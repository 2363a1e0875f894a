// The modes of G and of its first and second derivatives, between a direction a at the target and b at the source.
#pragma once

#include "kernels/ring_powers.hpp"
#include "physics/helmholtz/wave_tables.hpp"
#include "physics/maxwell/components.hpp"

namespace axibie {

// With d = x - y and ' for (1 / R) d/dR.
struct VectorOperator {
    enum class Kind : std::uint8_t {
        green,    // G a . b, or G between scalars
        slope,    // G' a . (d x b), or G' a . d or G' b . d if the other is a scalar
        hessian,  // G' a . b + G'' (a . d) (b . d)
        steep,    // (a . d) (b . d) / (4 pi R^3), of which a hessian's table leaves out k^2 / 2 times
    };

    Kind kind = Kind::green;
    Bearing target = Bearing::scalar, source = Bearing::scalar;

    auto operator<=>(const VectorOperator &) const = default;
};

// Round the axis at both ends, the two terms of a static hessian cancel between close rings. By parts it is
// -n^2 / (r r') times the mode of G.
inline bool goes_by_parts(const VectorOperator &which) {
    return which == VectorOperator{VectorOperator::Kind::hessian, Bearing::azimuthal, Bearing::azimuthal};
}

// Both write values[n * batch_size + pair]: the integral against cos(n theta), or sin(n theta) if it is odd.
// The part that does not depend on k. There is none of `green`.
void write_static_part(const VectorOperator &which, const RingPairs &pairs, const RingPowers &powers, Index modes,
                       double *values);
// The real and the imaginary part of the rest.
void write_wave_part(const VectorOperator &which, const RingPairs &pairs, const WaveTables &tables, Index modes,
                     std::array<double *, 2> values);

struct ModeFactor {
    Complex constant;
    const Lanes *of_pairs = nullptr;  // if there is one for each pair too
    bool has_mode = false;            // whether the mode's number is one
};

// Adds a multiple of some modes to the real and the imaginary plane of a kernel. The imaginary `from` may be null.
void add_modes(const ModeFactor &factor, std::array<const double *, 2> from, Index pairs, Index modes,
               std::array<double *, 2> to);

}  // namespace axibie
