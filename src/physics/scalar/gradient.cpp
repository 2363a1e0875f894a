#include "physics/scalar/gradient.hpp"

#include "physics/layer_densities.hpp"
#include "spectra/surface_gradient.hpp"

namespace axibie {
namespace {

// The rows of the single layer's kernel.
enum Row : Index { radial, azimuthal, axial, value };

// The scalar sources of one load: the single layer's density, and n x grad m and m n by Cartesian component.
constexpr Index charge = 0, current = 1, moment = 4, source_count = 7;

// Of each load, the gradients of the sources before `moment` are integrated, and the values of the rest.
struct Plan {
    Complex wavenumber;
    Index sources, loads, parts, modes;

    [[nodiscard]] static Index integral(Index source, Index row) {
        return source < moment ? 3 * source + row : 3 * moment + source - moment;
    }
    [[nodiscard]] Index integrals() const { return integral(sources, 0); }
};

// Cartesian components have one mode more than cylindrical ones.
Spectrum scalar_sources(const Grid &grid, const Spectrum &layers, const std::vector<bool> &has_dipoles,
                        const Plan &plan) {
    const Spectrum curl = plan.sources > current ? surface_curl(grid, layers, 1, has_dipoles) : Spectrum();
    Spectrum result({plan.modes + 1, grid.size(), plan.loads * plan.sources, 1, plan.parts});
    std::array<FourierSeries, source_count> series;
    const auto fill = [&](Index load, Index part, Index node) {
        const Point normal = grid.nodes()[node].normal;
        for (Index s = 0; s < plan.sources; ++s) series[s].assign(plan.modes + 1, 0.0);
        for (Index n = 0; n < plan.modes; ++n) {
            series[charge][n] = layers.coefficient(n, load, 0, part, node);
            if (plan.sources == current) continue;
            for (const Index c : {radial, azimuthal, axial})
                series[current + c][n] = curl.coefficient(n, load, c, part, node);
            if (plan.sources == moment) continue;
            const Complex dipole = layers.coefficient(n, load, 1, part, node);
            series[moment + radial][n] = normal.r * dipole;
            series[moment + axial][n] = normal.z * dipole;
        }
        for (Index s = current; s < plan.sources; s += 3) rotate_components(series[s], series[s + 1], 1);
        for (Index s = 0; s < plan.sources; ++s) {
            for (Index n = 0; n <= plan.modes; ++n) {
                result.at({n, load * plan.sources + s, 0, part}, 0)[node] = series[s][n].real();
                result.at({n, load * plan.sources + s, 1, part}, 0)[node] = series[s][n].imag();
            }
        }
    };
    for (Index load = 0; load < plan.loads; ++load) {
        for (Index part = 0; part < plan.parts; ++part) {
            for (Index node = 0; node < grid.size(); ++node) fill(load, part, node);
        }
    }
    return result;
}

void add_gradient(const Plan &plan, Index load, Index part, std::vector<FourierSeries> &integrals,
                  std::vector<FourierSeries> &gradient) {
    const auto of = [&](Index source, Index row) -> FourierSeries & {
        return integrals[(load * plan.integrals() + Plan::integral(source, row)) * plan.parts + part];
    };
    const auto out = [&](Index direction, Index of_part) -> FourierSeries & {
        return gradient[(load * 3 + direction) * plan.parts + of_part];
    };
    // The azimuthal row gave n S_n / r; d/dtheta also takes (a, b) to (b, -a).
    for (Index source = 0; source < std::min<Index>(plan.sources, moment); ++source) {
        for (Complex &c : of(source, azimuthal)) c = {c.imag(), -c.real()};
    }
    for (const Index row : {radial, azimuthal, axial}) add_to(out(row, part), 1, of(charge, row));
    if (plan.sources == current) return;

    for (const Index row : {radial, azimuthal, axial}) rotate_components(of(current, row), of(current + 1, row), -1);
    for (const Index direction : {radial, azimuthal, axial}) {
        const Index next = (direction + 1) % 3, last = (direction + 2) % 3;
        add_to(out(direction, part), 1, of(current + last, next));
        add_to(out(direction, part), -1, of(current + next, last));
    }
    if (plan.sources == moment) return;

    rotate_components(of(moment, value), of(moment + 1, value), -1);
    const Complex factor = plan.wavenumber * plan.wavenumber * (part == 0 ? Complex(1) : Complex(0, 1));
    for (const Index direction : {radial, azimuthal, axial}) {
        add_to(out(direction, 0), factor.real(), of(moment + direction, value));
        add_to(out(direction, 1), factor.imag(), of(moment + direction, value));
    }
}

}  // namespace

FieldRecipe gradient_recipe(const LayersInMedium &of, double accuracy) {
    const Spectrum::Shape &shape = of.density.shape();
    const Complex wavenumber = of.layers.wavenumbers[of.medium];
    const std::vector<bool> has_dipoles = bodies_with_dipoles(of);
    const Index sources = std::count(has_dipoles.begin(), has_dipoles.end(), true) == 0 ? current
                          : wavenumber == 0.0                                           ? moment
                                                                                        : source_count;
    const Plan plan{wavenumber, sources, shape.loads, shape.parts, shape.modes};

    Layers single{
        {wavenumber}, {Direction::radial, Direction::azimuthal, Direction::axial}, 1, of.layers.is_complex, {}};
    if (sources > moment) single.directions.push_back(Direction::normal);
    single.bodies.assign(of.layers.bodies.size(), {{{0, 1}, {0, 1}, {0, 1}, {1, 0}}, {{1, 0}}});

    FieldRecipe recipe{
        of.layers.physics->kernel(std::move(single), accuracy),
        scalar_sources(of.grid, layer_densities(of.grid, of.layers, of.medium, of.density), has_dipoles, plan),
        {}};
    for (Index load = 0; load < shape.loads; ++load) {
        for (Index source = 0; source < sources; ++source) {
            const Index first = source < moment ? radial : value, last = source < moment ? axial : value;
            for (Index row = first; row <= last; ++row) recipe.integrals.push_back({row, load * sources + source});
        }
    }
    recipe.finish = [plan](std::vector<FourierSeries> &integrals, std::vector<FourierSeries> &gradient) {
        gradient.resize(plan.loads * 3 * plan.parts);
        for (FourierSeries &series : gradient) series.assign(plan.modes, 0.0);
        for (Index load = 0; load < plan.loads; ++load) {
            for (Index part = 0; part < plan.parts; ++part) add_gradient(plan, load, part, integrals, gradient);
        }
    };
    return recipe;
}

}  // namespace axibie
