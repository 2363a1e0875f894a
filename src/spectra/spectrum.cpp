#include "spectra/spectrum.hpp"

#include <algorithm>
#include <numeric>

namespace axibie {

ModeList first_modes(Index count) {
    ModeList modes(count);
    std::iota(modes.begin(), modes.end(), 0);
    return modes;
}

Spectrum Spectrum::part(Index first_load, Index loads, Index modes) const {
    Spectrum result({modes, shape_.nodes, loads, shape_.components, shape_.parts});
    for (Index n = 0; n < std::min(modes, shape_.modes); ++n) {
        std::copy_n(at(n, column(first_load, 0, 0, 0)), result.mode_stride(), result.at(n));
    }
    return result;
}

void Spectrum::assign_load(Index load, const Spectrum &some) {
    for (Index n = 0; n < shape_.modes; ++n) std::copy_n(some.at(n), some.mode_stride(), at(n, column(load, 0, 0, 0)));
}

Spectrum Spectrum::components(Index first, Index count) const {
    Spectrum result(shape_.with_components(count));
    for_each_row([&](const Row &row) {
        for (Index c = first; c < std::min(first + count, shape_.components); ++c)
            std::copy_n(at(row, c), shape_.nodes, result.at(row, c - first));
    });
    return result;
}

void Spectrum::add_load(Index load, Complex weight, const Spectrum &other, Index other_load) {
    for (Index n = 0; n < std::min(shape_.modes, other.shape_.modes); ++n) {
        for (Index first = 0; first < columns() / shape_.loads; first += shape_.parts) {
            const double *x = other.at(n, other.column(other_load, 0, 0, 0) + first);
            double *y = at(n, column(load, 0, 0, 0) + first);
            for (Index i = 0; i < shape_.parts * shape_.nodes; ++i) y[i] += weight.real() * x[i];
            for (Index i = 0; i < shape_.nodes && shape_.parts == 2 && weight.imag() != 0; ++i) {
                y[i] -= weight.imag() * x[shape_.nodes + i];
                y[shape_.nodes + i] += weight.imag() * x[i];
            }
        }
    }
}

Complex Spectrum::integral(const Grid &grid, Index load, Index component, Index first_node, Index last_node) const {
    std::array<double, 2> sums{};
    for (Index part = 0; part < shape_.parts; ++part) {
        const double *mean = at({0, load, 0, part}, component);
        for (Index node = first_node; node < last_node; ++node) sums[part] += grid.nodes()[node].weight * mean[node];
    }
    return 2 * pi * Complex(sums[0], sums[1]);
}

void Spectrum::add_scaled(Index component, Complex factor, const Spectrum &other, Index other_component,
                          Index first_node, Index last_node) {
    const Index parts = shape_.parts;
    for (Index n = 0; n < std::min(shape_.modes, other.shape_.modes); ++n) {
        for (Index k = 0; k < 2 * shape_.loads * parts * parts; ++k) {
            const Index from_part = k % parts, to_part = k / parts % parts, sine = k / (parts * parts) % 2,
                        load = k / (2 * parts * parts);
            const double scale = from_part == to_part ? factor.real() : to_part == 1 ? factor.imag() : -factor.imag();
            if (scale == 0) continue;
            const double *from = other.at(n, other.column(load, sine, other_component, from_part));
            double *to = at(n, column(load, sine, component, to_part));
            for (Index i = first_node; i < last_node; ++i) to[i] += scale * from[i];
        }
    }
}

void Spectrum::keep_only(const ModeList &modes) {
    for (Index n = 0; n < shape_.modes; ++n) {
        if (!std::binary_search(modes.begin(), modes.end(), n)) std::fill_n(at(n), mode_stride(), 0.0);
    }
}

Index Spectrum::significant_modes(double fraction) const {
    // Node by node, so that a density that is huge at a corner does not hide the modes elsewhere.
    const Index per_load = columns() / shape_.loads;
    Index needed = 1;
    std::vector<double> largest(shape_.nodes);
    for (Index first = 0; first < columns(); first += per_load) {
        std::fill(largest.begin(), largest.end(), 0.0);
        for (Index n = 0; n < shape_.modes; ++n) {
            for (Index c = first; c < first + per_load; ++c) {
                const double *values = at(n, c);
                for (Index i = 0; i < shape_.nodes; ++i) largest[i] = std::max(largest[i], std::abs(values[i]));
            }
        }
        const auto matters = [&](Index n) {
            for (Index c = first; c < first + per_load; ++c) {
                const double *values = at(n, c);
                const auto is_small = [fraction](double value, double size) {
                    return std::abs(value) <= fraction * size;
                };
                if (!std::equal(values, values + shape_.nodes, largest.begin(), is_small)) return true;
            }
            return false;
        };
        Index modes = shape_.modes;
        while (modes > needed && !matters(modes - 1)) --modes;
        needed = modes;
    }
    return needed;
}

std::vector<Spectrum> copy_of(const std::vector<Spectrum> &spectra) {
    std::vector<Spectrum> copies;
    copies.reserve(spectra.size());
    for (const Spectrum &spectrum : spectra) copies.push_back(spectrum.copy());
    return copies;
}

std::vector<Spectrum> loads_of(const std::vector<Spectrum> &spectra, Index first, Index count) {
    std::vector<Spectrum> parts;
    parts.reserve(spectra.size());
    for (const Spectrum &spectrum : spectra) parts.push_back(spectrum.part(first, count, spectrum.shape().modes));
    return parts;
}

}  // namespace axibie
