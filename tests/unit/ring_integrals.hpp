// The modes of G = exp(ikR) / (4 pi R) and its derivatives, by brute force in long double. It shares no code with the
// library: vectors are in three dimensions, and the rule is Fejer's on panels graded towards theta = 0.
#pragma once

#include <array>
#include <vector>

#include "kernels/modal_kernel.hpp"

namespace axibie::reference {

using Long = long double;
using LongComplex = std::complex<Long>;

// `hypersingular` is less Laplace's, and `azimuthal` is n / r times the mode of G.
enum Kind { single, adjoint, radial, axial, azimuthal, dipole, hypersingular, kinds };

inline constexpr std::array<Index, 9> checked_modes{0, 1, 2, 3, 11, 39, 90, 161, 199};

struct Mode {
    LongComplex value;
    Long mass = 0;  // the integral of the absolute value, against which rounding is measured
};
using Modes = std::array<std::array<Mode, checked_modes.size()>, kinds>;

// (w - 1) e^w + 1 and (w^2 - 3w + 3) e^w - 3, without cancellation.
inline std::array<LongComplex, 2> departures(LongComplex w, LongComplex wave) {
    if (std::norm(w) > 0.01L) return {(w - 1.0L) * wave + 1.0L, (w * w - 3.0L * w + 3.0L) * wave - 3.0L};
    std::array<LongComplex, 2> sums{};
    LongComplex term = w;
    for (int n = 2; n < 14; ++n) {
        term *= w / Long(n);
        sums[0] += Long(n - 1) * term;
        sums[1] += Long((n - 1) * (n - 3)) * term;
    }
    return sums;
}

inline void add_angle(const RingPairs &p, Index i, Complex k, Long theta, Long weight, Modes &modes) {
    const Long sine = std::sin(theta), versine = 2 * std::pow(std::sin(theta / 2), 2), source_r = p.source_r[i];
    const Long dx = p.dr[i] + source_r * versine, dy = -source_r * sine, dz = p.dz[i];
    const Long distance = std::sqrt(dx * dx + dy * dy + dz * dz), cube = distance * distance * distance;
    const Long along_x = p.target_nr[i] * dx + p.target_nz[i] * dz;
    const Long along_y = p.source_nr[i] * ((1 - versine) * dx + sine * dy) + p.source_nz[i] * dz;
    const Long normals = (1 - versine) * p.target_nr[i] * p.source_nr[i] + Long(p.target_nz[i]) * p.source_nz[i];
    const LongComplex w = LongComplex(-k.imag(), k.real()) * distance, wave = std::exp(w),
                      slope = (w - 1.0L) * wave / cube;
    const std::array<LongComplex, 2> rest = departures(w, wave);
    const std::array<LongComplex, kinds> kernels{
        wave / distance,
        slope * along_x,
        slope * dx,
        slope * dz,
        slope * dy,
        -slope * along_y,
        -(rest[0] * normals + rest[1] * (along_x * along_y / (distance * distance))) / cube};
    for (Index m = 0; m < count_of(checked_modes); ++m) {
        const LongComplex turn = std::polar(weight / (2 * std::numbers::pi_v<Long>), checked_modes[m] * theta);
        for (int kind = 0; kind < kinds; ++kind) {
            // By parts, n / r times the cosine's integral is that of the sine times dG/dy.
            const LongComplex term = kernels[kind] * (kind == azimuthal ? turn.imag() : turn.real());
            modes[kind][m].value += term;
            modes[kind][m].mass += std::abs(term.real()) + std::abs(term.imag());
        }
        // Its terms are of the size k^2 / (8 pi R) even where a lossy wave has died away.
        modes[hypersingular][m].mass += std::norm(k) / (2 * distance) * std::abs(turn.real());
    }
}

// Fejer's first rule on (0, 1), as nodes and weights.
inline std::vector<std::array<Long, 2>> fejer_rule(int points) {
    std::vector<std::array<Long, 2>> rule;
    for (int j = 0; j < points; ++j) {
        const Long angle = std::numbers::pi_v<Long> * (2 * j + 1) / (2 * points);
        Long weight = 1;
        for (int m = 1; m <= points / 2; ++m) weight -= 2 * std::cos(2 * m * angle) / (4 * m * m - 1);
        rule.push_back({(1 + std::cos(angle)) / 2, weight / points});
    }
    return rule;
}

// A panel is no longer than its distance from the singularities at +-i alpha, nor than 16 radians of any wave.
inline Modes ring_integrals(const RingPairs &p, Index i, Complex k) {
    static const std::vector<std::array<Long, 2>> rule = fejer_rule(32);
    const Long mean_radius = std::sqrt(p.r[i] * p.source_r[i]);
    const Long alpha = 2 * std::asinh(std::hypot(p.dr[i], p.dz[i]) / (2 * mean_radius));
    const Long longest = 16 / (checked_modes.back() + std::abs(k) * mean_radius);
    Modes modes{};
    for (Long from = 0; from < std::numbers::pi_v<Long>;) {
        const Long to = std::min(from + std::min(longest, std::max(from, alpha)), std::numbers::pi_v<Long>);
        for (const auto &point : rule) add_angle(p, i, k, from + (to - from) * point[0], (to - from) * point[1], modes);
        from = to;
    }
    return modes;
}

}  // namespace axibie::reference
