#include "nystrom/gradient.hpp"

#include "physics/layer_densities.hpp"

namespace axibie {
namespace {

// The kernel's rows. For each density the sums are the gradients of S[single] and of S[n x grad m], by Cartesian
// component, and then the values of S[m n].
enum Row : Index { radial, azimuthal, axial, value };

struct Plan {
    Index scalars, requests;
    Plan(bool has_dipoles, Complex wavenumber)
        : scalars(!has_dipoles        ? 1
                  : wavenumber == 0.0 ? 4
                                      : 7),
          requests(scalars < 7 ? 3 * scalars : 15) {}
};

// dm/ds, in the weak sense, with the mean of the two sides at each joint. So what a corner panel does not resolve
// still has the right moments, and does no harm at a distance.
void differentiate(const Grid &grid, const std::vector<double> &speeds, const double *values, double *slopes) {
    const GaussRule &rule = grid.rule();
    const Index order = rule.order();
    for (Index index = 0; index < count_of(grid.panels()); ++index) {
        const double *own = values + index * order;
        const auto weighted = [&](const double *weights, const double *of) {
            double sum = 0;
            for (Index j = 0; j < order; ++j) sum += weights[j] * (of[j] - own[0]);
            return sum;
        };
        std::array<double, 2> steps{};
        for (const int end : {0, 1}) {
            const Index neighbour = grid.panels()[index].neighbours[end];
            if (neighbour == no_panel) continue;
            // The shorter panel takes the greater share of a step.
            const double own_length = grid.panels()[index].length, other_length = grid.panels()[neighbour].length;
            steps[end] =
                (weighted(rule.end_value(1 - end), values + neighbour * order) - weighted(rule.end_value(end), own)) *
                other_length / (own_length + other_length);
        }
        for (Index j = 0; j < order; ++j) {
            const double lift = (rule.end_value(1)[j] * steps[1] - rule.end_value(0)[j] * steps[0]) / rule.weights[j];
            slopes[index * order + j] = (weighted(rule.derivative(j), own) + lift) / speeds[index * order + j];
        }
    }
}

Spectrum dipole_slopes(const Grid &grid, const Spectrum &layers) {
    std::vector<double> speeds;
    for (const Panel &panel : grid.panels()) {
        for (const double u : grid.rule().nodes) speeds.push_back(norm(panel.velocity(u)));
    }
    Spectrum slopes(layers.shape());
    const Index parts = layers.shape().parts;
    for (Index n = 0; n < layers.shape().modes; ++n) {
        for (Index column = 0; column < layers.columns(); ++column) {
            if (column / parts % 2 == 1) differentiate(grid, speeds, layers.at(n, column), slopes.at(n, column));
        }
    }
    return slopes;
}

Spectrum scalar_densities(const Grid &grid, const Spectrum &layers, Index scalars) {
    const Spectrum::Shape &shape = layers.shape();
    const Spectrum slopes = scalars > 1 ? dipole_slopes(grid, layers) : Spectrum();
    Spectrum result({shape.modes + 1, shape.nodes, shape.loads * scalars, 1, shape.parts});
    std::array<FourierSeries, 7> series;
    for (Index k = 0; k < shape.loads * shape.parts * shape.nodes; ++k) {
        const Index node = k % shape.nodes, part = k / shape.nodes % shape.parts, load = k / shape.nodes / shape.parts;
        const auto read = [&](const Spectrum &from, Index component, Index n) {
            return Complex(from.at(n, from.column(load, 0, component, part))[node],
                           from.at(n, from.column(load, 1, component, part))[node]);
        };
        const Point normal = grid.nodes()[node].normal;
        const double r = grid.nodes()[node].position.r.high, orientation = grid.panel_of(node).orientation;
        for (Index s = 0; s < scalars; ++s) series[s].assign(shape.modes + 1, 0.0);
        for (Index n = 0; n < shape.modes; ++n) {
            series[0][n] = read(layers, 0, n);
            if (scalars == 1) continue;
            const Complex dipole = read(layers, 1, n), around = real(n) / r * Complex(dipole.imag(), -dipole.real());
            series[1][n] = -normal.z * around;
            series[2][n] = -orientation * read(slopes, 1, n);
            series[3][n] = normal.r * around;
            if (scalars == 4) continue;
            series[4][n] = normal.r * dipole;
            series[6][n] = normal.z * dipole;
        }
        for (Index s = 1; s < scalars; s += 3) rotate_components(series[s], series[s + 1], 1);
        for (Index s = 0; s < scalars; ++s) {
            for (Index n = 0; n <= shape.modes; ++n) {
                result.at(n, result.column(load * scalars + s, 0, 0, part))[node] = series[s][n].real();
                result.at(n, result.column(load * scalars + s, 1, 0, part))[node] = series[s][n].imag();
            }
        }
    }
    return result;
}

}  // namespace

RingGradients::RingGradients(const SourceTree &tree, const Layers &layers, Index medium, double accuracy,
                             const Spectrum &density, Index threads)
    : wavenumber_(layers.wavenumbers[medium]),
      loads_(density.shape().loads),
      parts_(density.shape().parts),
      modes_(density.shape().modes),
      results_(threads) {
    for (const BodyLayers &body : layers.bodies) {
        for (Index column = 0; column < layers.columns; ++column)
            has_dipoles_ |= body.layers[column * layers.media() + medium].dipole != 0.0;
    }
    const Plan plan(has_dipoles_, wavenumber_);
    Layers single{{wavenumber_}, {Direction::radial, Direction::azimuthal, Direction::axial}, 1, layers.is_complex, {}};
    if (plan.scalars == 7) single.directions.push_back(Direction::normal);
    single.bodies.assign(layers.bodies.size(), {{{0, 1}, {0, 1}, {0, 1}, {1, 0}}, {{1, 0}}});

    std::vector<RingSums::Request> requests;
    for (Index load = 0; load < loads_; ++load) {
        for (Index i = 0; i < plan.requests; ++i)
            requests.push_back({i < 12 ? i % 3 : value, load * plan.scalars + (i < 12 ? i / 3 : i - 8)});
    }
    const Spectrum scalars =
        scalar_densities(tree.grid(), layer_densities(tree.grid(), layers, medium, density), plan.scalars);
    sums_ = std::make_unique<RingSums>(tree, layer_kernel(std::move(single), accuracy), scalars, requests, threads);
}

const std::vector<FourierSeries> &RingGradients::at(const Target &target, Index worker) {
    const Plan plan(has_dipoles_, wavenumber_);
    std::vector<FourierSeries> &sums = sums_->at(target, worker), &result = results_[worker];
    result.resize(loads_ * 3 * parts_);
    for (FourierSeries &series : result) series.assign(modes_, 0.0);

    for (Index k = 0; k < loads_ * parts_; ++k) {
        const Index load = k / parts_, part = k % parts_;
        const auto sum = [&](Index scalar, Index row) -> FourierSeries & {
            return sums[(load * plan.requests + 3 * scalar + row) * parts_ + part];
        };
        const auto out = [&](Index direction, Index of_part) -> FourierSeries & {
            return result[(load * 3 + direction) * parts_ + of_part];
        };
        // The azimuthal row gave n S_n / r; d/dtheta also takes (a, b) to (b, -a).
        for (Index scalar = 0; scalar < std::min<Index>(plan.scalars, 4); ++scalar) {
            for (Complex &c : sum(scalar, azimuthal)) c = {c.imag(), -c.real()};
        }
        for (const Index row : {radial, azimuthal, axial}) add_to(out(row, part), 1, sum(0, row));
        if (!has_dipoles_) continue;

        for (const Index row : {radial, azimuthal, axial}) rotate_components(sum(1, row), sum(2, row), -1);
        for (const Index direction : {radial, azimuthal, axial}) {
            const Index next = (direction + 1) % 3, last = (direction + 2) % 3;
            add_to(out(direction, part), 1, sum(1 + last, next));
            add_to(out(direction, part), -1, sum(1 + next, last));
        }
        if (plan.scalars == 4) continue;

        rotate_components(sum(4, 0), sum(4, 1), -1);
        const Complex factor = wavenumber_ * wavenumber_ * (part == 0 ? Complex(1) : Complex(0, 1));
        for (const Index direction : {radial, azimuthal, axial}) {
            add_to(out(direction, 0), factor.real(), sum(4, direction));
            add_to(out(direction, 1), factor.imag(), sum(4, direction));
        }
    }
    return result;
}

}  // namespace axibie
