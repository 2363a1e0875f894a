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

// The integral over a body of a bound of one component's size.
double gross_of(const Discretization &grid, const ModalData &data, Index load, Index body, Index component) {
    const Discretization::BodyPlace &place = grid.bodies()[body];
    const Spectrum &spectrum = data.groups[place.group];
    double gross = 0;
    for (Index node = place.first_node; node < place.first_node + place.nodes; ++node) {
        double squares = 0;
        for (Index k = 0; k < spectrum.shape().modes * spectrum.shape().parts; ++k)
            squares += std::norm(
                spectrum.coefficient(k / spectrum.shape().parts, load, component, k % spectrum.shape().parts, node));
        gross += grid.groups()[place.group].grid->nodes()[node].weight * std::sqrt(squares);
    }
    return 2 * pi * data.units[load] * gross;
}

Complex net_of(const Discretization &grid, const ModalData &data, Index load, Index body, Index component) {
    const Discretization::BodyPlace &place = grid.bodies()[body];
    return data.units[load] * data.groups[place.group].integral(*grid.groups()[place.group].grid, load, component,
                                                                place.first_node, place.first_node + place.nodes);
}

void require_balance(const Definition &definition, const System &system, const ModalData &data, double data_error) {
    const std::vector<Balance> &balances = system.formulation().balances;
    for (Index k = 0; k < count_of(data.charges); ++k) {
        const Index load = k / count_of(balances);
        const Balance &balance = balances[k % count_of(balances)];
        if (!balance.pattern.empty()) continue;
        Complex net = data.charges[k];
        double gross = std::abs(net);
        for (const Balance::Term &term : balance.measure) {
            net += data.units[load] *
                   term.measure(system.grid(), data.groups[system.grid().bodies()[term.body].group], load);
            for (Index c = 0; c < system.formulation().physics->dimension(); ++c)
                gross += std::abs(term.weight) * gross_of(system.grid(), data, load, term.body, term.component + c);
        }
        if (std::abs(net) <= definition.options.budget().net_flux(data_error) * gross) continue;
        fail(AXIBIE_ERROR_ARGUMENT, "load ", load, " puts a net flux of ",
             net.imag() == 0 ? text(net.real()) : text(net), " into the ", balance.label, " (",
             rounded(std::abs(net) / gross), " of the whole), which is closed and ",
             definition.problem.is_flow() ? "incompressible" : "insulated",
             ", so there is no solution; what its surfaces and sources put in must add up to zero");
    }
}

// What flows into a cavity through its outer wall must leave through the bodies inside it.
void require_no_net_flux(const Definition &definition, const System &system, const ModalData &data, double data_error) {
    const Discretization &grid = system.grid();
    const std::vector<Placement> &placements = definition.scene.placements();
    for (Index wall = 0; wall < count_of(placements); ++wall) {
        if (system.formulation().bodies[wall].layers.constants.empty()) continue;
        for (Index load = 0; load < data.loads(); ++load) {
            double net = 0, gross = 0;
            for (Index index = 0; index < count_of(placements); ++index) {
                const std::vector<Index> &around = placements[index].enclosing;
                const bool inside = around.size() == placements[wall].enclosing.size() + 1 &&
                                    std::find(around.begin(), around.end(), wall) != around.end();
                if (index != wall && !inside) continue;
                const double scale = system.formulation().bodies[index].data_scales[0];
                net += (inside ? -1 : 1) * net_of(grid, data, load, index, 0).real() / scale;
                gross += gross_of(grid, data, load, index, 0) / scale;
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
    ModalData values = analyse(grid, data, {loads, definition.data_components(), definition.parts()},
                               formulation.data_components(), name, workers);
    scale_data(grid, formulation, values);
    return values;
}

JudgedSolve solve_for(const Definition &definition, const System &system, ModalData data, const Resolution &of_data,
                      ErrorBudget budget, const Workers &workers) {
    RefinementRequest request(system.grid());
    request.add(definition, system.grid(), of_data, definition.options.tolerance, "data");
    (definition.problem.is_model() ? require_balance : require_no_net_flux)(definition, system, data, request.error());
    const PotentialJumps jumps(definition, system.grid(), data, of_data);
    Stopwatch watch;
    const Convergence convergence = system.solve(data, workers);
    const double seconds = watch.lap();
    auto judgement = std::make_shared<const Judgement>(
        judge_density(definition, system, {of_data, request, data, convergence, jumps}, budget, workers));
    return {std::make_shared<const ModalData>(std::move(data)), std::move(judgement), convergence.iterations, seconds};
}

}  // namespace axibie
