#include "nystrom/quadrature_check.hpp"

#include "nystrom/entries.hpp"

namespace axibie {

double wave_coefficient(double phase, Index degree) {
    double coefficient = 1;
    for (Index j = 1; j <= degree; ++j) coefficient *= phase / real(2 * j - 1);
    return coefficient;
}

double quadrature_error(const Panel &panel, Index order, double wavenumber) {
    return std::max({panel.misfit, square(panel.shape_error(order)),
                     std::min(1.0, wave_coefficient(wavenumber * panel.top_speed, 2 * order))});
}

std::vector<double> quadrature_errors_of(const Equation &equation, const Workers &workers) {
    const Grid &grid = *equation.grid;
    const Index panels = count_of(grid.panels()), order = grid.order(), planes = equation.traits().planes(),
                modes = count_of(equation.modes);
    std::vector<double> errors(panels);
    if (modes == 0) return errors;
    Entries entries(equation, workers);
    Integrator finer(grid, *equation.kernel, equation.modes);
    double size = std::abs(equation.bodies[0].diagonal[0]);

    // Every panel meets a node of its own and one of each neighbour, and a few nodes meet every panel.
    for (Index own = 0; own < panels; ++own) {
        workers.report("factor", 1);
        const Slot row{own * order + order / 3, 0};
        double row_size = 0;
        for (Index panel = 0; panel < panels; ++panel) {
            if (std::abs(panel - own) > 1 && own % chunks(panels, 3) != 0) continue;
            std::vector<double> sums(planes * modes);
            const auto add = [&](const KernelValues &kernel, Index lane, Index node, double sign) {
                for (Index k = 0; k < planes * kernel.live; ++k)
                    sums[k % planes * modes + k / planes] +=
                        sign * kernel.at(k % planes, k / planes)[lane] * grid.nodes()[node].weight;
            };
            const auto largest = [&] {
                return std::abs(*std::max_element(sums.begin(), sums.end(),
                                                  [](double a, double b) { return std::abs(a) < std::abs(b); }));
            };
            std::vector<Slot> columns;
            for (Index node = panel * order; node < (panel + 1) * order; ++node) columns.push_back({node, node});
            const KernelValues exact = finer.integrate(Target::at_node(grid, row.node), panel, 2);
            for (Index j = 0; j < order; ++j) add(exact, j, columns[j].node, 1);
            row_size += largest();
            entries.visit(0, {&row, 1}, columns, Sweep::columns, [&](const EntryBatch &batch) {
                for (Index i = 0; i < batch.count; ++i) add(batch.kernel, i, batch.columns[i], -1);
            });
            errors[panel] = std::max(errors[panel], largest());
        }
        size = std::max(size, row_size);
    }
    for (double &error : errors) error = size > 0 ? error / size : 0;
    return errors;
}

}  // namespace axibie
