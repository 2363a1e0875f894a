// A kernel between rings about one axis: K_n = integral of k(x, y) cos(n theta) over the ring of y, for all n at once.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "geometry/point.hpp"

namespace axibie {

inline constexpr Index batch_size = 32;
using Lanes = std::array<double, batch_size>;

// Targets x and sources y, as a structure of arrays.
struct RingPairs {
    Index count = 0;
    Index target_body = 0, source_body = 0;
    Lanes r{}, z{}, source_r{};
    Lanes dr{}, dz{};  // x - y, free of cancellation
    Lanes target_nr{}, target_nz{}, source_nr{}, source_nz{};
    Lanes target_dot{}, source_dot{};  // each normal times x - y, free of cancellation

    Lanes source_evenness{};  // see Panel::evenness

    [[nodiscard]] bool full() const { return count == batch_size; }

    void add(Point target, double source_radius, Point difference, Point target_normal, Point source_normal,
             double evenness = 1) {
        const Index i = count++;
        source_evenness[i] = evenness;
        r[i] = target.r;
        z[i] = target.z;
        source_r[i] = source_radius;
        dr[i] = difference.r;
        dz[i] = difference.z;
        target_nr[i] = target_normal.r;
        target_nz[i] = target_normal.z;
        source_nr[i] = source_normal.r;
        source_nz[i] = source_normal.z;
        target_dot[i] = dot(target_normal, difference);
        source_dot[i] = dot(source_normal, difference);
    }
};

struct KernelTraits {
    // A kernel is a rows x columns matrix at each pair, real (parts 1) or complex (parts 2). Each real number of it
    // has a plane of values: plane (row * columns + column) * parts + part.
    Index rows = 1, columns = 1, parts = 1;
    double accuracy = 1e-16;
    double wavenumber = 0;       // it oscillates no faster along the surface
    bool singular = true;        // where x meets y
    bool known_form = true;      // false for the caller's kernel, of which nothing more can be assumed
    bool hypersingular = false;  // it goes as 1 / distance^2 along the curve, for targets that have a normal

    // A bit for each row and column that is odd in the angle, as a vector's component along theta is. The kernel takes
    // cosines in the even ones and sines in the odd ones to the same, and likewise sines and negative cosines.
    std::uint64_t odd_rows = 0, odd_columns = 0;

    [[nodiscard]] bool is_odd_row(Index row) const { return (odd_rows >> row & 1) == 1; }
    [[nodiscard]] bool is_odd_column(Index column) const { return (odd_columns >> column & 1) == 1; }
    [[nodiscard]] Index planes() const { return rows * columns * parts; }
    // The accuracy is exp(-e_folds).
    [[nodiscard]] double e_folds() const { return -std::log(accuracy); }
};

// Holds scratch space, so each thread works on a clone.
class ModalKernel {
  public:
    explicit ModalKernel(const KernelTraits &kernel_traits) : traits_(kernel_traits) {}
    virtual ~ModalKernel() = default;

    [[nodiscard]] const KernelTraits &traits() const { return traits_; }
    [[nodiscard]] virtual std::unique_ptr<ModalKernel> clone() const = 0;

    // False if the kernel vanishes between these bodies.
    [[nodiscard]] virtual bool couples(Index /*target_body*/, Index /*source_body*/) const { return true; }

    // Writes values[(plane * modes + n) * batch_size + pair] for n below the result; later modes are negligible.
    virtual Index evaluate(const RingPairs &pairs, Index modes, double *values) = 0;

  private:
    KernelTraits traits_;
};

// Modes decay as exp(-n alpha), where cosh(alpha) = 1 + d^2 / (2 r r').
inline double decay_rate(double distance, double r, double source_r) {
    return 2 * std::asinh(distance / (2 * std::sqrt(r * source_r)));
}

// The modes that exp(i phase cos(theta)) needs.
inline double bessel_bandwidth(double phase, double e_folds) {
    return phase + std::cbrt(phase * e_folds * e_folds) * 1.05 + e_folds / 12;
}

}  // namespace axibie
