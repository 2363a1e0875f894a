#include "spectra/vectors.hpp"
#include "geometry/space.hpp"

#include <utility>

namespace axibie {
namespace {

// x + i y is multiplied by exp(i sense theta). The cosine parts of x and the sine parts of y form one series in it,
// whose terms of either sign move one mode on. `flip` is -1 for the sine parts of x and the cosine parts of y.
void rotate_pair(Spectrum &values, Spectrum::Row x_row, std::array<Index, 2> components, double sense,
                 std::vector<double> &below) {
    const Index modes = values.shape().modes, nodes = values.shape().nodes, stride = values.mode_stride();
    double *x = values.at(x_row, components[0]);
    double *y = values.at({0, x_row.load, 1 - x_row.sine, x_row.part}, components[1]);
    const double s = x_row.sine == 0 ? sense : -sense;
    // Mode 0 has no sine, and its cosine reaches mode 1 twice.
    const double x_share = x_row.sine == 0 ? 1 : 0, y_share = 1 - x_share;
    below.resize(nodes);
    for (Index n = 0; n < modes; ++n, x += stride, y += stride) {
        const Index next = n + 1 < modes ? stride : 0;
        const double has_next = n + 1 < modes ? 0.5 : 0;
        for (Index i = 0; i < nodes && n == 0; ++i) {
            const double falling = has_next * (x[next + i] - s * y[next + i]);
            below[i] = x_share * x[i] + y_share * s * y[i];
            x[i] = x_share * falling;
            y[i] = -y_share * s * falling;
        }
        for (Index i = 0; i < nodes && n > 0; ++i) {
            const double falling = has_next * (x[next + i] - s * y[next + i]);
            const double rising = std::exchange(below[i], 0.5 * (x[i] + s * y[i]));
            x[i] = rising + falling;
            y[i] = s * (rising - falling);
        }
    }
}

}  // namespace

std::vector<Complex> ring_angles(Index count) {
    std::vector<Complex> angles(count);
    for (Index j = 0; j < count; ++j) angles[j] = ring_angle(j, count);
    return angles;
}

void rotate_components(Spectrum &values, Index first, Index second, double sense) {
    const Spectrum::Shape &shape = values.shape();
    std::vector<double> below;
    for (Index k = 0; k < 2 * shape.loads * shape.parts; ++k)
        rotate_pair(values, {0, k / 2 / shape.parts, k % 2, k / 2 % shape.parts}, {first, second}, sense, below);
}

void twist(Spectrum &values, Index component, double sense) {
    values.for_each_row([&](const Spectrum::Row &row) {
        if (row.sine == 1) return;
        double *a = values.at(row, component), *b = values.at({row.mode, row.load, 1, row.part}, component);
        for (Index i = 0; i < values.shape().nodes; ++i) a[i] = sense * std::exchange(b[i], -sense * a[i]);
    });
}

void add_azimuthal_derivative(Spectrum &values, Index to, double factor, Index from, std::span<const Node> nodes) {
    std::vector<double> inverses;
    for (const Node &node : nodes) inverses.push_back(factor / node.position.r.high);
    values.for_each_row([&](const Spectrum::Row &row) {
        const double *partner = values.at({row.mode, row.load, 1 - row.sine, row.part}, from);
        const double rate = real(row.sine == 0 ? row.mode : -row.mode);
        double *sum = values.at(row, to);
        for (Index i = 0; i < count_of(inverses); ++i) sum[i] += rate * inverses[i] * partner[i];
    });
}

}  // namespace axibie
