// Vector spherical waves about the origin. With X = -i cross(x, grad Y) / sqrt(l (l + 1)), for the
// orthonormal harmonics Y of Condon and Shortley, the magnetic wave is z_l(kR) X and the electric one is its curl over
// k. The radial function z is Bessel's j for a regular wave, and Hankel's first for an outgoing one.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "geometry/space.hpp"

namespace axibie {

inline constexpr Index most_wave_degree = 400;

// The place of the degree l and the order m among those from degree 1 on.
constexpr Index harmonic_index(Index degree, Index order) { return degree * (degree + 1) + order - 1; }
constexpr Index harmonics_up_to(Index degree) { return degree * (degree + 2); }

struct Harmonic {
    Complex scalar;                 // Y
    std::array<Complex, 3> vector;  // X
};

// Of every degree up to the one given, in a direction of unit length.
void fill_harmonics(Vector direction, Index degree, std::vector<Harmonic> &harmonics);

// j_0(x) and the following, for x >= 0. There are at least two.
void fill_spherical_bessels(double x, std::span<double> values);

// The regular waves of one degree and one kind that a plane wave holds.
struct PartialWave {
    Vector direction, amplitude;
    Index degree = 1;
    bool is_magnetic = false;

    // Of E, or of H in the medium's impedance.
    [[nodiscard]] std::array<Complex, 3> field(double wavenumber, bool of_magnetic_field, Vector point) const;
    // Of the wave of that degree which has this harmonic in the direction.
    [[nodiscard]] Complex coefficient(const Harmonic &harmonic) const;
};

}  // namespace axibie
