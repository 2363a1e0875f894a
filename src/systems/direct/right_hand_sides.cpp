#include "systems/direct/right_hand_sides.hpp"
#include "nystrom/map/ring_map.hpp"
#include "nystrom/ring_field.hpp"

namespace axibie {
namespace {

// More would push the charges out of the cache.
constexpr Index loads_in_a_pass = 16;

std::vector<bool> bodies_without(const Grid &grid, const Spectrum &given) {
    std::vector<bool> is_silent(grid.bodies(), true);
    const MatrixView<const double> values = given.all();
    for (Index body = 0; body < grid.bodies(); ++body) {
        for (Index c = 0; c < values.columns && is_silent[body]; ++c) {
            const double *column = &values(0, c);
            is_silent[body] = std::all_of(column + grid.first_node(body), column + grid.first_node(body + 1),
                                          [](double x) { return x == 0; });
        }
    }
    return is_silent;
}

// Of some loads, whose first is `first_load` among the rows'.
void subtract_principal_values(const Equation &equation, const SourceTree &tree, const Layers &layers,
                               const Spectrum &given, Index first_load, Spectrum &rows, const Workers &workers) {
    constexpr double work_per_node = 2e4;  // nanoseconds
    const Spectrum::Shape shape = given.shape();
    const std::vector<bool> is_silent = bodies_without(*equation.grid, given);
    if (std::find(is_silent.begin(), is_silent.end(), false) == is_silent.end()) return;
    FieldRecipe recipe{layer_kernel(layers, equation.traits().accuracy), given.copy(), {}, {}, is_silent};
    for (Index load = 0; load < shape.loads; ++load) {
        for (Index row = 0; row < layers.rows(); ++row) recipe.integrals.push_back({row, load});
    }
    const RingField field(tree, std::move(recipe));
    const auto subtract = [&](Index node, const std::vector<FourierSeries> &sums) {
        for (Index k = 0; k < count_of(sums); ++k) {
            const Index part = k % shape.parts, row = k / shape.parts % layers.rows(),
                        load = first_load + k / shape.parts / layers.rows();
            for (Index n = 0; n < shape.modes; ++n) {
                rows.at({n, load, 0, part}, row)[node] -= sums[k][n].real();
                rows.at({n, load, 1, part}, row)[node] -= sums[k][n].imag();
            }
        }
    };
    // A row that takes a normal derivative, or a local component, is no field of the place alone.
    if (!layers.is_hypersingular && layers.row_components.empty()) {
        const Grid &grid = *equation.grid;
        const std::vector<double> sizes = field_sizes(field, given, 0, shape.loads, false);
        for (Index body = 0; body < grid.bodies(); ++body) {
            const Index first = grid.first_node(body);
            const MapRequest request{
                grid.first_node(body + 1) - first, [&](Index ring) { return equation.target(first + ring); },
                [&](Index ring, const std::vector<FourierSeries> &sums, Index) { subtract(first + ring, sums); },
                [&] { return std::vector(sizes); }};
            map_field(field, request, workers, {});
        }
        return;
    }
    const Workers team = workers.for_work(work_per_node * real(shape.nodes));
    RingField::Reader reader(field, team.threads());
    team.for_each(shape.nodes, {},
                  [&](Index node, Index worker) { subtract(node, reader.at(equation.target(node), worker)); });
}

}  // namespace

void add_tapered(const Equation &equation, Index body, Spectrum &to, Index row, Complex factor, const Spectrum &from,
                 Index component) {
    const Grid &grid = *equation.grid;
    const Index end = grid.first_node(body + 1);
    for (Index first = grid.first_node(body), last = first; first < end && factor != 0.0; first = last) {
        while (last < end && equation.taper(last, row) == equation.taper(first, row)) ++last;
        to.add_scaled(row, equation.taper(first, row) * factor, from, component, first, last);
    }
}

Spectrum right_hand_sides(const Equation &equation, const SourceTree &tree, const Formulation &formulation,
                          std::span<const Index> bodies, const Spectrum &data, const Workers &workers) {
    const Grid &grid = *equation.grid;
    const Index unknowns = formulation.unknowns, columns = formulation.columns(), loads = data.shape().loads;
    Spectrum rows = data.components(0, unknowns);
    for (Index body = 0; body < grid.bodies(); ++body) {
        for (Index row = 0; row < unknowns; ++row) {
            if (formulation.is_hypersingular) add_tapered(equation, body, rows, row, 1, data, columns + row);
            for (Index column = unknowns; column < columns; ++column) {
                const Trace &own = formulation.bodies[bodies[body]].direct->own[row * columns + column];
                rows.add_scaled(row, -own.value, data, column, grid.first_node(body), grid.first_node(body + 1));
                add_tapered(equation, body, rows, row, -own.derivative, data, column);
            }
        }
    }
    if (formulation.given == 0) return rows;
    const Spectrum given = data.components(unknowns, formulation.given);
    const Index modes = given.significant_modes(equation.traits().accuracy);
    const Layers layers = formulation.layers_of(bodies, unknowns, formulation.given);
    for (Index first = 0; first < loads; first += loads_in_a_pass) {
        workers.report("solve", 0);
        subtract_principal_values(equation, tree, layers,
                                  given.part(first, std::min(loads_in_a_pass, loads - first), modes), first, rows,
                                  workers);
    }
    return rows;
}

}  // namespace axibie
