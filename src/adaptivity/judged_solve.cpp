#include "adaptivity/judged_solve.hpp"

#include "support/stopwatch.hpp"

namespace axibie {
namespace {

void scale_data(const Discretization &grid, const Formulation &formulation, ModalData &data) {
    for (Index index = 0; index < count_of(grid.bodies()); ++index) {
        const Discretization::BodyPlace &body = grid.bodies()[index];
        const Spectrum::Shape &shape = data.groups[body.group].shape();
        const std::vector<double> &scales = formulation.bodies[index].data_scales;
        const MatrixView<double> values = data.groups[body.group].all().row_range(body.first_node, body.nodes);
        for (Index column = 0; column < values.columns; ++column) {
            const Index component = column / shape.parts % shape.components;
            if (component >= count_of(scales) || scales[component] == 1) continue;
            for (Index i = 0; i < values.rows; ++i) values(i, column) *= scales[component];
        }
    }
}

// What flows into a cavity through its outer wall must leave through the bodies inside it.
void require_no_net_flux(const Definition &definition, const System &system, const ModalData &data, double data_error) {
    const Discretization &grid = system.grid();
    const std::vector<Placement> &placements = definition.scene.placements();
    for (Index wall = 0; wall < count_of(placements); ++wall) {
        if (system.formulation().bodies[wall].layers.constant == 0) continue;
        for (Index load = 0; load < data.loads(); ++load) {
            double net = 0, gross = 0;
            for (Index index = 0; index < count_of(placements); ++index) {
                const std::vector<Index> &around = placements[index].enclosing;
                const bool inside = around.size() == placements[wall].enclosing.size() + 1 &&
                                    std::find(around.begin(), around.end(), wall) != around.end();
                if (index != wall && !inside) continue;
                const Discretization::BodyPlace &body = grid.bodies()[index];
                const Spectrum &spectrum = data.groups[body.group];
                const double unit = 2 * pi * data.units[load] / system.formulation().bodies[index].data_scales[0];
                for (Index node = body.first_node; node < body.first_node + body.nodes; ++node) {
                    const double weight = unit * grid.groups()[body.group].grid->nodes()[node].weight;
                    double squares = 0;
                    for (Index k = 0; k < 2 * spectrum.shape().modes; ++k)
                        squares += square(spectrum.at(k / 2, 2 * load + k % 2)[node]);
                    net += (inside ? -weight : weight) * spectrum.at(0, 2 * load)[node];
                    gross += weight * std::sqrt(squares);
                }
            }
            if (std::abs(net) <= definition.options.budget().net_flux(data_error) * gross) continue;
            fail(AXIBIE_ERROR_ARGUMENT, "the data of right-hand side ", load, " have a net flux of ", net,
                 " out of the cavity inside body ", wall, " (", rounded(std::abs(net) / gross),
                 " of their size), so there is no solution; du/dn must integrate to zero over a closed cavity");
        }
    }
}

}  // namespace

ModalData read_data(const Definition &definition, const Discretization &grid, const Formulation &formulation,
                    Index loads, const double *data, const Workers &workers, const char *name) {
    const Problem &problem = definition.problem;
    ModalData values =
        analyse(grid, data, {loads, problem.components(), problem.parts()}, formulation.unknowns, name, workers);
    scale_data(grid, formulation, values);
    return values;
}

JudgedSolve solve_for(const Definition &definition, const System &system, ModalData data, const Resolution &of_data,
                      ErrorBudget budget, const Workers &workers) {
    RefinementRequest request(system.grid());
    request.add(definition, system.grid(), of_data, definition.options.tolerance, "data");
    require_no_net_flux(definition, system, data, request.error());
    Stopwatch watch;
    const Convergence convergence = system.solve(data, workers);
    const double seconds = watch.lap();
    auto judgement = std::make_shared<const Judgement>(
        judge_density(definition, system, {of_data, request, data, convergence}, budget, workers));
    return {std::make_shared<const ModalData>(std::move(data)), std::move(judgement), convergence.iterations, seconds};
}

}  // namespace axibie
