#include "mie.hpp"

#include <numbers>
#include <utility>

namespace mie {
namespace {

using Long = std::complex<long double>;

// z j_n(z) and z y_n(z), by degree from 0. The first comes downwards by its ratios.
struct Riccati {
    Riccati(Long at, int degrees) : z(at), regular(degrees + 1), singular(degrees + 1) {
        Long ratio = 0;
        for (int n = 2 * (degrees + static_cast<int>(std::abs(z))) + 30; n > 0; --n) {
            ratio = z / (static_cast<long double>(2 * n + 1) - z * ratio);
            if (n <= degrees) regular[n] = ratio;
        }
        regular[0] = std::sin(z);
        singular[0] = -std::cos(z);
        for (int n = 1; n <= degrees; ++n) {
            regular[n] *= regular[n - 1];
            singular[n] =
                static_cast<long double>(2 * n - 1) / z * singular[n - 1] - (n == 1 ? std::sin(z) : singular[n - 2]);
        }
    }

    // The value and the derivative of the regular function plus a multiple of the other.
    [[nodiscard]] std::array<Long, 2> mixed(int n, Long of_regular, Long of_singular) const {
        const auto value = [&](int k) { return of_regular * regular[k] + of_singular * singular[k]; };
        return {value(n), value(n - 1) - static_cast<long double>(n) / z * value(n)};
    }

    // The multiple that makes the value and the derivative proportional to these.
    [[nodiscard]] Long matching(int n, std::array<Long, 2> wanted) const {
        const std::array first = mixed(n, 1, 0), second = mixed(n, 0, 1);
        return (first[1] * wanted[0] - first[0] * wanted[1]) / (second[0] * wanted[1] - second[1] * wanted[0]);
    }

    Long z;
    std::vector<Long> regular, singular;
};

}  // namespace

// The tangential fields are continuous: u, and u' over the admittance if electric or times it if magnetic.
Series::Series(const std::vector<Layer> &layers) {
    const double size = layers.back().size;
    const int degrees = static_cast<int>(size + 8 * std::cbrt(size)) + 12;
    std::vector<std::array<std::array<Long, 2>, 2>> traces(degrees + 1, {{{1, 0}, {0, 1}}});  // on a conductor
    for (std::size_t k = 0; k < layers.size(); ++k) {
        const Layer &layer = layers[k];
        if (layer.permittivity == 0.0) continue;
        has_loss_ |= layer.permittivity.imag() != 0 || layer.permeability.imag() != 0;
        const Long index = std::sqrt(Long(layer.permittivity) * Long(layer.permeability)),
                   admittance = index / Long(layer.permeability);
        const Riccati inner(index * static_cast<long double>(layers[k == 0 ? 0 : k - 1].size), degrees),
            outer(index * static_cast<long double>(layer.size), degrees);
        for (int n = 1; n <= degrees; ++n) {
            for (const int kind : {0, 1}) {
                const Long factor = kind == 0 ? 1.0L / admittance : admittance;
                std::array<Long, 2> &trace = traces[n][kind];
                trace = outer.mixed(n, 1, k == 0 ? 0 : inner.matching(n, {trace[0], trace[1] / factor}));
                trace[1] *= factor;
            }
        }
    }
    const Riccati outside(size, degrees);
    for (int n = 1; n <= degrees; ++n) {
        const auto coefficient = [&](int kind) {
            const Long multiple = outside.matching(n, traces[n][kind]);
            return multiple / (multiple - Long(0, 1));
        };
        terms_.push_back({coefficient(0), coefficient(1)});
    }
}

std::array<Complex, 2> Series::coefficients(int degree) const {
    return {Complex(terms_.at(degree - 1)[0]), Complex(terms_.at(degree - 1)[1])};
}

double Series::extinction() const {
    if (!has_loss_) return scattering();
    long double sum = 0, weight = 1;
    for (const auto &[a, b] : terms_) sum += (weight += 2) * (a + b).real();
    return 2 * std::numbers::pi * static_cast<double>(sum);
}

double Series::scattering() const {
    long double sum = 0, weight = 1;
    for (const auto &[a, b] : terms_) sum += (weight += 2) * (std::norm(a) + std::norm(b));
    return 2 * std::numbers::pi * static_cast<double>(sum);
}

std::array<Complex, 2> Series::amplitudes(double cosine) const {
    std::array<Long, 2> sums{};
    long double n = 1, slope = 1, below = 0;
    for (const auto &[a, b] : terms_) {
        const long double turning = n * cosine * slope - (n + 1) * below, weight = (2 * n + 1) / (n * (n + 1));
        sums[0] += weight * (a * slope + b * turning);
        sums[1] += weight * (a * turning + b * slope);
        below = std::exchange(slope, ((2 * n + 1) * cosine * slope - (n + 1) * below) / n);
        ++n;
    }
    return {Complex(sums[0]), Complex(sums[1])};
}

}  // namespace mie
