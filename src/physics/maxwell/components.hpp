// In each medium H is measured in its impedance, so that curl E = ik H and curl H = -ik E. With S for the single layer
// of Helmholtz's equation, currents J and M and charges a and b make
//     E = ik S[J] - curl S[M] - grad S[a],     e = div S[J] - ik S[a],
//     H = ik S[M] + curl S[J] - grad S[b],     h = div S[M] - ik S[b].
// The scalars e and h vanish if each charge is its current's divergence over ik.
//
// Along r, theta and z the double layer is (J, a) and the single layer is (M, b). The value trace is (E, e) and the
// derivative trace is (H, h). In the surface's frame, with the normal n and the tangent t = theta x n, they are these:
//
//     component     value     derivative   double layer   single layer
//     along         -H_theta  E_t          J = t          M = theta
//     around        H_t       E_theta      J = theta      M = -t
//     across        E_n       e            a = 1
//     across_odd    h         H_n                         b = -1
//
// So across the surface a value jumps by the double layer, and a derivative by the opposite of the single one.
#pragma once

#include "geometry/space.hpp"
#include "physics/layers.hpp"

namespace axibie {

inline constexpr Index electromagnetic_dimension = 4;

enum class Bearing : std::uint8_t { radial, azimuthal, axial, scalar, tangent, normal };

// One real number of a field or of its sources.
struct FieldPart {
    bool is_magnetic = false;
    Bearing bearing = Bearing::scalar;
    double sign = 1;

    // Along r, theta and z, of one in the surface's frame. It is zero for a scalar.
    [[nodiscard]] Vector direction(Point normal) const {
        if (bearing == Bearing::tangent) return {normal.z, 0, -normal.r};
        if (bearing == Bearing::normal) return {normal.r, 0, normal.z};
        return {0, bearing == Bearing::azimuthal ? 1.0 : 0.0, 0};
    }
    // A magnetic vector is an axial one, and a magnetic scalar changes its sign in a mirror.
    [[nodiscard]] bool is_odd() const { return is_magnetic != (bearing == Bearing::azimuthal); }
};

inline FieldPart trace_part(LocalComponent component, bool is_derivative) {
    using enum Bearing;
    static constexpr std::array<FieldPart, 4> values{
        {{true, azimuthal, -1}, {true, tangent}, {false, normal}, {true, scalar}}},
        derivatives{{{false, tangent}, {false, azimuthal}, {false, scalar}, {true, normal}}};
    return (is_derivative ? derivatives : values)[static_cast<Index>(component)];
}

// A sign of zero stands for a layer that is never used.
inline FieldPart source_part(LocalComponent component, bool is_double) {
    using enum Bearing;
    static constexpr std::array<FieldPart, 4> doubles{
        {{false, tangent}, {false, azimuthal}, {false, scalar}, {true, scalar, 0}}},
        singles{{{true, azimuthal}, {true, tangent, -1}, {false, scalar, 0}, {true, scalar, -1}}};
    return (is_double ? doubles : singles)[static_cast<Index>(component)];
}

// Whether a body has no layer of its own for a charge, which is then its current's divergence over ik.
inline bool implies_charge(const Layers &layers, Index body, Index medium, bool is_magnetic) {
    for (Index column = 0; column < count_of(layers.column_components); ++column) {
        if (layers.column_components[column] == (is_magnetic ? LocalComponent::across_odd : LocalComponent::across) &&
            layers.bodies[body].layers[column * layers.media() + medium] != Layer{})
            return false;
    }
    return !layers.column_components.empty();
}

}  // namespace axibie
