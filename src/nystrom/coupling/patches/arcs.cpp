#include "nystrom/coupling/patches/arcs.hpp"

namespace axibie {
namespace {

// j_0(x) to j_(count - 1)(x). The recurrence is stable upward as far as x, and its ratios are stable downward.
void spherical_bessels(double x, Index count, double *values) {
    const Index upward = std::min(count - 1, static_cast<Index>(x));
    values[0] = x > 0 ? std::sin(x) / x : 1;
    for (Index j = 1; j <= upward; ++j)
        values[j] = real(2 * j - 1) / x * values[j - 1] - (j == 1 ? std::cos(x) / x : values[j - 2]);
    if (upward == count - 1) return;
    constexpr Index head_start = 35;  // the ratios of order 64 have settled to rounding by then
    double ratio = 0;
    for (Index j = count + head_start; j > upward; --j) {
        ratio = x / (real(2 * j + 1) - x * ratio);
        if (j < count) values[j] = ratio;
    }
    for (Index j = upward + 1; j < count; ++j) values[j] *= values[j - 1];
}

// The integrals of each mode against the Lagrange polynomials. That of P_j(x) exp(i a x) is 2 i^j j_j(a).
std::vector<double> moments(const GaussRule &rule, double half_angle, Index modes) {
    const Index order = rule.order();
    std::vector<double> of_legendre(2 * modes * order), to_lagrange(order * order), bessels(order);
    for (Index n = 0; n < modes; ++n) {
        spherical_bessels(real(n) * half_angle, order, bessels.data());
        for (Index j = 0; j < order; ++j)
            of_legendre[2 * n + j % 2 + j * 2 * modes] = (j % 4 < 2 ? 2 : -2) * bessels[j];
    }
    for (Index k = 0; k < order * order; ++k) to_lagrange[k] = rule.coefficient(k % order)[k / order];
    std::vector<double> result(2 * modes * order);
    add_small_product(half_angle, matrix(of_legendre.data(), 2 * modes, order),
                      matrix(to_lagrange.data(), order, order), matrix(result.data(), 2 * modes, order));
    return result;
}

// The trapezoidal rule on `count` angles, for the modes that it holds against a field of as many.
std::vector<double> trapezoidal_charges(std::span<const Complex> angles, Index modes) {
    const Index count = count_of(angles), held = std::min((count + 1) / 2, modes);
    std::vector<double> result(2 * held * count);
    for (Index k = 0; k < held * count; ++k) {
        const Complex wave = 2 * pi / real(count) * angles[k % held * (k / held) % count];
        result[2 * k] = wave.real();
        result[2 * k + 1] = wave.imag();
    }
    return result;
}

// From an odd number of angles that start at pi to the steps that start at 0, by Dirichlet's kernel.
std::vector<double> fourier_interpolation(Index count, Index steps) {
    std::vector<double> result(count * steps);
    for (Index k = 0; k < count * steps; ++k) {
        // The angle between the two is 2 pi apart / whole, between -pi and pi.
        const Index whole = 2 * count * steps;
        const Index apart = (2 * (k / count * count - k % count * steps) + whole) % whole - whole / 2;
        const double half = pi * real(apart) / real(whole), wave = pi * real(apart % (4 * steps)) / real(2 * steps);
        result[k] = apart == 0 ? 1 : std::sin(wave) / (real(count) * std::sin(half));
    }
    return result;
}

std::vector<double> polynomial_interpolation(const GaussRule &rule, Index points) {
    std::vector<double> result(rule.order() * points);
    const double one = 1;
    for (Index j = 0; j < points; ++j) {
        const double x = 2 * real(j) / real(points - 1) - 1;
        rule.lagrange({&x, 1}, &one, &result[j * rule.order()], 1);
    }
    return result;
}

}  // namespace

ArcRule::ArcRule(const Arc &arc, Index count, Index modes) {
    if (arc.is_target && count == arc.count) {
        for (Index j = 0; j < count; ++j)
            angles.push_back(std::polar(1.0, 2 * pi * real(j) / real(arc.steps) - arc.half_angle()));
    } else if (arc.is_ring()) {
        for (Index j = 0; j < count; ++j) angles.push_back(ring_angle(j, count));
        starts_at_middle_ = true;
        if (arc.is_target) weights = fourier_interpolation(count, arc.steps);
        if (!arc.is_target) keep_half(trapezoidal_charges(angles, modes));
    } else {
        const GaussRule &rule = gauss_rule(count);
        for (const double node : rule.nodes) angles.push_back(std::polar(1.0, arc.half_angle() * node));
        if (arc.is_target) weights = polynomial_interpolation(rule, arc.count);
        if (!arc.is_target) keep_half(moments(rule, arc.half_angle(), modes));
    }
}

void ArcRule::keep_half(const std::vector<double> &interleaved) {
    const Index kept = count_of(interleaved) / count_of(angles) / 2 * halves();
    weights.resize(2 * kept);
    for (Index k = 0; k < 2 * kept; ++k) weights[k % 2 * kept + k / 2] = interleaved[k];
}

void ArcRule::charge(std::array<MatrixView<const double>, 2> coefficients, std::span<const Complex> waves,
                     std::vector<double> &scratch, MatrixView<double> charges) const {
    const Index rows = charges.rows, held = std::min(modes(), count_of(waves)), half = halves(),
                count = count_of(angles);
    if (count_of(scratch) < 2 * rows * (held + half)) scratch.resize(2 * rows * (held + half));
    double *even = scratch.data(), *odd = even + rows * half, *turned = odd + rows * half;
    for (Index n = 0; n < held; ++n) {
        const double *cosines = &coefficients[0](0, n), *sines = &coefficients[1](0, n);
        const double c = waves[n].real(), s = waves[n].imag();
        double *to_even = turned + n * rows, *to_odd = to_even + held * rows;
        for (Index i = 0; i < rows; ++i) {
            const double a = cosines[i], b = sines[i];
            to_even[i] = c * a + s * b;
            to_odd[i] = c * b - s * a;
        }
    }
    std::fill(even, turned, 0.0);
    for (const Index sine : {0, 1}) {
        add_small_product(1, matrix(turned + sine * held * rows, rows, held),
                          {&weights[sine * half * modes()], held, half, modes()},
                          matrix(even + sine * half * rows, rows, half));
    }
    for (Index j = 0; j < half; ++j) {
        const Index image = starts_at_middle_ ? (count - j) % count : count - 1 - j;
        for (Index i = 0; i < rows; ++i) {
            charges(i, image) = even[j * rows + i] - odd[j * rows + i];
            charges(i, j) = even[j * rows + i] + odd[j * rows + i];
        }
    }
}

}  // namespace axibie
