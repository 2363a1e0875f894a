#include "spectra/surface_gradient.hpp"

#include <utility>

namespace axibie {
namespace {

// The derivative by arc length, in the weak sense, with the mean of the two sides at each joint. So what a corner panel
// does not resolve still has the right moments, and does no harm at a distance.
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

}  // namespace

Spectrum surface_gradient(const Grid &grid, const Spectrum &values, Index component) {
    std::vector<double> speeds, slopes(grid.size());
    std::vector<Point> tangents;
    for (const Panel &panel : grid.panels()) {
        for (const double u : grid.rule().nodes) {
            speeds.push_back(norm(panel.velocity(u)));
            const Point normal = grid.nodes()[count_of(tangents)].normal;
            tangents.push_back(panel.orientation * Point{-normal.z, normal.r});
        }
    }
    Spectrum gradient(values.shape().with_components(3));
    values.for_each_row([&](const Spectrum::Row &row) {
        differentiate(grid, speeds, values.at(row, component), slopes.data());
        // d/dtheta takes the coefficients (a, b) to n (b, -a).
        const double *partner = values.at({row.mode, row.load, 1 - row.sine, row.part}, component);
        const double factor = real(row.sine == 0 ? row.mode : -row.mode);
        double *radial = gradient.at(row, 0), *azimuthal = gradient.at(row, 1), *axial = gradient.at(row, 2);
        for (Index i = 0; i < grid.size(); ++i) {
            radial[i] = tangents[i].r * slopes[i];
            azimuthal[i] = factor / grid.nodes()[i].position.r.high * partner[i];
            axial[i] = tangents[i].z * slopes[i];
        }
    });
    return gradient;
}

Spectrum surface_curl(const Grid &grid, const Spectrum &values, Index component) {
    Spectrum curl = surface_gradient(grid, values, component);
    values.for_each_row([&](const Spectrum::Row &row) {
        double *radial = curl.at(row, 0), *azimuthal = curl.at(row, 1), *axial = curl.at(row, 2);
        for (Index i = 0; i < grid.size(); ++i) {
            const Point normal = grid.nodes()[i].normal;
            const double around = std::exchange(azimuthal[i], normal.z * radial[i] - normal.r * axial[i]);
            radial[i] = -normal.z * around;
            axial[i] = normal.r * around;
        }
    });
    return curl;
}

}  // namespace axibie
