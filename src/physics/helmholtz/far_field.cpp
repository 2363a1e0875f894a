// F = (1 / 4 pi) integral of exp(-ik d . y) (single - ik (d . n) dipole). Over a ring, exp(-ix cos theta) has the modes
// 2 pi (-i)^n J_n(x), and a factor cos theta takes the mean of the two beside each.
#include "physics/helmholtz/far_field.hpp"

#include <utility>

#include "kernels/modal_kernel.hpp"
#include "spectra/fourier_series.hpp"

namespace axibie {
namespace {

// exp(-ix) is the sum of e_n = (-i)^n J_n(x) over all n, which scales Miller's recurrence. Im x >= 0, so it never
// cancels.
void plane_wave_modes(Complex x, std::vector<Complex> &modes) {
    std::fill(modes.begin(), modes.end(), 0.0);
    const Complex minus_i(0, -1);
    if (std::abs(x) < 1e-9) {
        modes[0] = 1;
        modes[1] = minus_i * x / 2.0;
        return;
    }
    const Complex step = 2.0 / (minus_i * x);
    Complex above = 0, here = 1e-150, sum = 0;
    for (auto n = static_cast<Index>(bessel_bandwidth(std::abs(x), 40)) + 4; n > 0; --n) {
        if (n < count_of(modes)) modes[n] = here;
        sum += 2.0 * here;
        above = std::exchange(here, real(n) * step * here + above);
    }
    modes[0] = here;
    const Complex scale = std::exp(minus_i * x) / (sum + here);
    for (Complex &mode : modes) mode *= scale;
}

}  // namespace

void add_scalar_far_field(const Grid &grid, Complex wavenumber, const Spectrum &layers, Point heading,
                          std::span<const Complex> angles, Complex factor, Complex *patterns, Index stride) {
    const Index modes = layers.shape().modes, nodes = grid.size(), loads = layers.shape().loads;
    const Complex minus_ik = Complex(0, -1) * wavenumber;

    // weights[((n * 2 + layer) * 2 + part) * nodes + node]
    std::vector<double> weights(4 * modes * nodes);
    std::vector<Complex> ring(modes + 1);
    for (Index i = 0; i < nodes; ++i) {
        const Node &node = grid.nodes()[i];
        const Point place = node.position.value();
        plane_wave_modes(wavenumber * place.r * heading.r, ring);
        const Complex common = factor * (node.weight / 2) * std::exp(minus_ik * (place.z * heading.z));
        for (Index n = 0; n < modes; ++n) {
            const Complex beside = (ring[n + 1] + ring[std::abs(n - 1)]) / 2.0, single = common * ring[n];
            const Complex dipole =
                common * minus_ik * (heading.z * node.normal.z * ring[n] + heading.r * node.normal.r * beside);
            double *to = &weights[4 * n * nodes + i];
            to[0] = single.real();
            to[nodes] = single.imag();
            to[2 * nodes] = dipole.real();
            to[3 * nodes] = dipole.imag();
        }
    }

    std::vector<std::vector<Complex>> waves(angles.size());
    for (Index j = 0; j < count_of(angles); ++j) fill_waves(angles[j], modes, waves[j]);
    std::vector<double> sums(4 * layers.columns());
    for (Index n = 0; n < modes; ++n) {
        const MatrixView<double> products = matrix(sums.data(), 4, layers.columns());
        multiply<double>(1, matrix(&weights[4 * n * nodes], nodes, 4), matrix(layers.at(n), nodes, layers.columns()), 0,
                         products, Transpose::left);
        for (Index k = 0; k < 4 * loads; ++k) {
            if (k % 2 >= layers.shape().components) continue;
            const Index layer = k % 2, sine = k / 2 % 2, column = layers.column(k / 4, sine, layer, 0);
            const Complex of_real(products(2 * layer, column), products(2 * layer + 1, column));
            const Complex of_imaginary(-products(2 * layer + 1, column + 1), products(2 * layer, column + 1));
            for (Index j = 0; j < count_of(angles); ++j)
                patterns[k / 4 * stride + j] +=
                    (sine == 1 ? waves[j][n].imag() : waves[j][n].real()) * (of_real + of_imaginary);
        }
    }
}

}  // namespace axibie
