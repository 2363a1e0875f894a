#include "physics/scalar/hypersingular.hpp"

namespace axibie {
namespace {

// Of 1 / R, of n^2 / R, of 1 / R^3, of c / R^3 and of 1 / R^5, where c = 1 - cos theta.
struct Coefficients {
    double inverse = 0, times_n_squared = 0, cubed = 0, versine = 0, fifth = 0;
};

// Those of x y / R^5, where each of x and y is a constant plus a multiple of R^2.
Coefficients between_close_rings(const RingPairs &pairs, Index i, double distance2) {
    const double x_rate = pairs.target_nr[i] / (2 * pairs.r[i]), y_rate = -pairs.source_nr[i] / (2 * pairs.source_r[i]);
    const double x = pairs.target_dot[i] - x_rate * distance2, y = pairs.source_dot[i] - y_rate * distance2;
    return {.inverse = x_rate * y_rate, .cubed = x * y_rate + y * x_rate, .fifth = x * y};
}

// Near the axis those terms would cancel. With p = r r', integration by parts gives p sin^2 / R^5 as
// (cos / R^3 - n^2 / (p R)) / 3, and then R^2 = sum - 2 p cos gives cos / R^5.
Coefficients between_distant_rings(const RingPairs &pairs, Index i, double distance2) {
    const double product = pairs.r[i] * pairs.source_r[i], sum = distance2 + 2 * product;
    const double x = pairs.target_dot[i], y = pairs.source_dot[i], radial = pairs.target_nr[i] * pairs.source_nr[i];
    const double of_versine =
        y * pairs.target_nr[i] * pairs.source_r[i] - x * pairs.source_nr[i] * pairs.r[i] - 2 * radial * product;
    const double of_sine2 = radial + 2 * of_versine / sum, of_cosine = of_sine2 / 3 - of_versine / sum;
    return {0, -of_sine2 / (3 * product), of_cosine, -of_cosine, x * y + of_versine * distance2 / sum};
}

}  // namespace

void add_hypersingular(const LegendreTable &table, const RingPairs &pairs, double factor, Index modes,
                       Buffer<double> &scratch, double *plane) {
    InversePowers plain, times_n_squared;
    for (Index i = 0; i < pairs.count; ++i) {
        const double product = pairs.r[i] * pairs.source_r[i], distance2 = square(pairs.dr[i]) + square(pairs.dz[i]);
        const Coefficients xy =
            (distance2 < 2 * product ? between_close_rings : between_distant_rings)(pairs, i, distance2);
        // By Legendre's equation, 1 / R^5 has the modes of ((n^2 - 1/4) / R + (d^2 + 2 p) / R^3) 4 / (3 d^2 (d^2 + 4
        // p)).
        const double fifth = 4 * xy.fifth / (3 * distance2 * (distance2 + 4 * product));
        const double radial = pairs.target_nr[i] * pairs.source_nr[i],
                     normals = radial + pairs.target_nz[i] * pairs.source_nz[i];
        times_n_squared.inverse[i] = -3 * factor * (xy.times_n_squared + fifth);
        plain.inverse[i] = -3 * factor * (xy.inverse - fifth / 4);
        plain.cubed[i] = factor * (normals - 3 * (xy.cubed + fifth * (distance2 + 2 * product)));
        plain.versine[i] = -factor * (radial + 3 * xy.versine);
    }
    double *first = scratch.at_least(2 * modes * batch_size), *second = first + modes * batch_size;
    table.combine(plain, modes, first);
    table.combine(times_n_squared, modes, second);
    for (Index n = 0; n < modes; ++n) {
        for (Index k = n * batch_size; k < n * batch_size + pairs.count; ++k)
            plane[k] += first[k] + real(n * n) * second[k];
    }
}

}  // namespace axibie
