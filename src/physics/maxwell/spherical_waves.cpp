#include "physics/maxwell/spherical_waves.hpp"

#include <utility>

#include "kernels/modal_kernel.hpp"

namespace axibie {
namespace {

Complex power_of_i(Index power) { return std::array<Complex, 4>{1, {0, 1}, -1, {0, -1}}[power % 4]; }

std::array<Complex, 3> times(Complex factor, Vector vector) {
    return {factor * vector.x, factor * vector.y, factor * vector.z};
}

}  // namespace

// The recurrence runs on P / sin(theta) for the orders from 1, which stays finite at the poles.
void fill_harmonics(Vector direction, Index degree, std::vector<Harmonic> &harmonics) {
    harmonics.resize(harmonics_up_to(degree));
    Complex angle;
    const Point heading = Frame().ring_of(direction, &angle);
    const double sine = heading.r, cosine = heading.z;
    const Vector polar = Frame().direction({cosine, -sine}, angle), around = Frame().from_ring({0, 1, 0}, angle);
    const auto write = [&](Index l, Index m, Complex phase, double value, double over_sine, double slope) {
        const double norm = std::sqrt(real(l * (l + 1)));
        const std::array first = times(-phase * (real(m) * over_sine / norm), polar),
                         second = times(Complex(0, -slope / norm) * phase, around);
        harmonics[harmonic_index(l, m)] = {phase * value,
                                           {first[0] + second[0], first[1] + second[1], first[2] + second[2]}};
    };
    const auto rise = [](Index l, Index m) { return std::sqrt(real(l * l - m * m) / real(4 * l * l - 1)); };

    double diagonal = -std::sqrt(3 / (8 * pi)), zonal = std::sqrt(3 / (4 * pi)) * cosine,
           zonal_below = std::sqrt(1 / (4 * pi));
    Complex phase = 1;
    for (Index m = 1; m <= degree; ++m) {
        phase *= angle;
        double here = diagonal, below = 0;
        for (Index l = m; l <= degree; ++l) {
            const double slope = real(l) * cosine * here - real(2 * l + 1) * rise(l, m) * below;
            write(l, m, phase, sine * here, here, slope);
            write(l, -m, (m % 2 == 0 ? 1.0 : -1.0) * std::conj(phase), sine * here, here, slope);
            if (m == 1) {
                write(l, 0, 1, zonal, 0, std::sqrt(real(l * (l + 1))) * sine * here);
                zonal_below = std::exchange(zonal, (cosine * zonal - rise(l, 0) * zonal_below) / rise(l + 1, 0));
            }
            below = std::exchange(here, (cosine * here - rise(l, m) * below) / rise(l + 1, m));
        }
        diagonal *= -sine * std::sqrt(real(2 * m + 3) / real(2 * m + 2));
    }
}

// Upwards while the functions oscillate. Beyond that their ratios come downwards, from where they no longer matter.
void fill_spherical_bessels(double x, std::span<double> values) {
    constexpr double e_folds = 20;  // of the square root of a ratio's error
    const Index count = count_of(values), turning = static_cast<Index>(std::min(x, real(count - 1)));
    values[0] = x == 0 ? 1 : std::sin(x) / x;
    for (Index n = 1; n <= turning; ++n)
        values[n] = (real(2 * n - 1) * values[n - 1] - (n == 1 ? std::cos(x) : x * values[n - 2])) / x;
    if (turning + 1 == count) return;
    double ratio = 0;
    for (Index n = count + 8 + static_cast<Index>(bessel_bandwidth(x, e_folds) - x); n > turning; --n) {
        ratio = x / (real(2 * n + 1) - x * ratio);
        if (n < count) values[n] = ratio;
    }
    for (Index n = turning + 1; n < count; ++n) values[n] *= values[n - 1];
}

// The waves of Bohren and Huffman (1983), from f = (a . u) P_l'(d . u) on the sphere of directions u.
std::array<Complex, 3> PartialWave::field(double wavenumber, bool of_magnetic_field, Vector point) const {
    std::array<double, most_wave_degree + 2> bessels;  // NOLINT(*-member-init): what is read is written first
    fill_spherical_bessels(wavenumber * norm(point), std::span(bessels).first(degree + 2));
    const Vector heading = point == Vector{} ? direction : unit(point),
                 across = is_magnetic ? cross(direction, amplitude) : amplitude;
    const double cosine = dot(heading, direction), l = real(degree);
    double slope = 1, slope_below = 0, bend = 0, bend_below = 0;  // P' and P''
    for (Index n = 1; n < degree; ++n) {
        bend_below = std::exchange(bend, bend_below + real(2 * n + 1) * slope);
        slope_below = std::exchange(slope, (real(2 * n + 1) * cosine * slope - real(n + 1) * slope_below) / real(n));
    }
    const Vector whole = slope * across + dot(across, heading) * bend * direction,
                 gradient = whole - dot(whole, heading) * heading;
    const Complex weight = power_of_i(degree) * (2 * l + 1) / (l * (l + 1));
    if (is_magnetic != of_magnetic_field)
        return times((is_magnetic ? 1 : -1) * bessels[degree] * weight, cross(gradient, heading));
    const double below = bessels[degree - 1] / (2 * l + 1), above = bessels[degree + 1] / (2 * l + 1);
    return times(Complex(0, -1) * weight, l * (l + 1) * (below + above) * dot(across, heading) * slope * heading +
                                              ((l + 1) * below - l * above) * gradient);
}

Complex PartialWave::coefficient(const Harmonic &harmonic) const {
    const Vector along = is_magnetic ? amplitude : cross(direction, amplitude);
    return 4 * pi * power_of_i(is_magnetic ? degree : degree + 1) *
           std::conj(harmonic.vector[0] * along.x + harmonic.vector[1] * along.y + harmonic.vector[2] * along.z);
}

}  // namespace axibie
